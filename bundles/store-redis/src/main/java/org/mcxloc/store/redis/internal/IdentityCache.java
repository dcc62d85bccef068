package org.mcxloc.store.redis.internal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.format.StoredForm;

/**
 * Who holds an identity, as this node last saw it, so that a report needs no round trip to find its user. Every state
 * that passes through this node corrects it. Once full, it forgets whichever entries come first.
 */
final class IdentityCache {
    private static final long BYTES_PER_USER = 500;
    private static final long MAX_ENTRIES = Runtime.getRuntime().maxMemory() / 6 / BYTES_PER_USER;

    private record Lease(Impu impu, long until) {}

    private final Map<String, User> holders = new ConcurrentHashMap<>();
    private final Map<User, List<Lease>> leases = new ConcurrentHashMap<>();
    private final AtomicLong forgettings = new AtomicLong();

    Optional<McId> holder(McService service, Impu impu, Instant now) {
        return Optional.ofNullable(holders.get(Layout.identity(service, impu)))
                .filter(user -> leases.getOrDefault(user, List.of()).stream()
                        .anyMatch(lease -> lease.impu().equals(impu) && lease.until() > now.toEpochMilli()))
                .map(User::id);
    }

    /** Taken before Redis is asked, and given to {@link #remember} with the answer. */
    long stamp() {
        return forgettings.get();
    }

    /** Keeps an answer, unless something was forgotten since the stamp: the answer may be older than that news. */
    void remember(long stamp, Impu impu, User user, ClientState state) {
        String key = Layout.identity(user.service(), impu);
        makeRoom(holders);
        makeRoom(leases);
        leases.put(user, leases(state));
        holders.put(key, user);
        if (stamp != stamp()) {
            holders.remove(key);
        }
    }

    void saw(User user, ClientState state) {
        List<Lease> known = leases.get(user);
        if (known != null) {
            List<Lease> current = leases(state);
            if (current.isEmpty()) {
                leases.remove(user);
            } else if (!current.equals(known)) {
                leases.put(user, current);
            }
        }
    }

    void forget(String key) {
        forgettings.incrementAndGet();
        holders.remove(key);
    }

    void forgetAll() {
        forgettings.incrementAndGet();
        holders.clear();
        leases.clear();
    }

    private static List<Lease> leases(ClientState state) {
        return List.copyOf(state.bindings().stream()
                .map(binding -> new Lease(binding.impu(), StoredForm.millis(binding.expires())))
                .toList());
    }

    private static void makeRoom(Map<?, ?> map) {
        if (map.size() >= MAX_ENTRIES) {
            map.keySet().stream().limit(MAX_ENTRIES / 100 + 1).toList().forEach(map::remove);
        }
    }
}
