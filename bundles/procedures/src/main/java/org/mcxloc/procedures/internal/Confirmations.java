package org.mcxloc.procedures.internal;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Impu;
import org.mcxloc.model.User;

/**
 * Which of a user's devices have a configuration that others still lack. The store knows only that some device lacks it,
 * so without this a radio that is switched off would have it sent to the user's other radios again and again. To forget
 * an entry costs one repeat.
 */
final class Confirmations {
    private static final int MAX_USERS = 10_000;

    private record Known(Configuration configuration, Set<Impu> devices) {}

    private final Map<User, Known> byUser = new LinkedHashMap<>(16, 0.75f, true);

    /** The devices that are known to have the configuration. */
    synchronized Set<Impu> of(User user, Configuration configuration) {
        Known known = byUser.get(user);
        return known != null && known.configuration.equals(configuration) ? Set.copyOf(known.devices) : Set.of();
    }

    /** Starts afresh: just these devices have it. */
    synchronized void expect(User user, Configuration configuration, Collection<Impu> having) {
        byUser.put(user, new Known(configuration, new HashSet<>(having)));
        if (byUser.size() > MAX_USERS) {
            byUser.remove(byUser.keySet().iterator().next());
        }
    }

    synchronized void confirm(User user, Configuration configuration, Impu device) {
        Known known = byUser.get(user);
        if (known != null && known.configuration.equals(configuration)) {
            known.devices.add(device);
        }
    }

    synchronized void forget(User user) {
        byUser.remove(user);
    }
}
