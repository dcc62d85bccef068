package org.mcxloc.store.sqlite.internal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.format.FormatException;
import org.mcxloc.store.format.Input;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.Held;

/** What is committed of every user, in memory. Only the writer changes it, and only after a commit. */
final class Users {
    private record OfService(Map<McId, Entry> entries, Map<Impu, McId> identities) {}

    private record Loaded(McService service, Entry entry) {}

    private record Numbered(long id, User user) {}

    private final Map<McService, OfService> services = new EnumMap<>(McService.class);
    private volatile long journalStart;
    private volatile long journalEnd;

    private Users() {
        for (McService service : McService.values()) {
            services.put(service, new OfService(new ConcurrentHashMap<>(), new ConcurrentHashMap<>()));
        }
    }

    static Users load(Sql sql, Instant now) throws SQLException {
        Users users = new Users();
        Map<Long, Loaded> loaded = new HashMap<>();
        sql.query(
                "SELECT id, service, mc_id, state, folded, located, newest FROM users LEFT JOIN latest ON user = id",
                row -> {
                    Entry entry = entry(row, now);
                    loaded.put(entry.id(), new Loaded(service(row.getString(2)), entry));
                    users.journalEnd = Math.max(users.journalEnd, entry.folded());
                });
        sql.query("SELECT position, sightings FROM journal ORDER BY position", row -> {
            long position = row.getLong(1);
            Input in = new Input(row.getBytes(2));
            while (in.hasMore()) {
                long at = position + in.position();
                long id = in.number();
                byte[] sighting = in.bytes();
                loaded.computeIfPresent(
                        id,
                        (key, user) -> at < user.entry().folded()
                                ? user
                                : new Loaded(user.service(), user.entry().with(sighting, now)));
            }
            users.journalEnd = Math.max(users.journalEnd, position + in.position());
        });
        users.journalStart = sql.number("SELECT min(position) FROM journal").orElse(users.journalEnd);
        loaded.values().forEach(user -> users.put(user.service(), user.entry()));
        sql.query("SELECT impu, user FROM identities", row -> {
            Loaded owner = loaded.get(row.getLong(2));
            if (owner != null) {
                users.identities(owner.service())
                        .put(new Impu(row.getString(1)), owner.entry().name());
            }
        });
        return users;
    }

    @Nullable
    Entry get(User user) {
        return of(user.service()).entries().get(user.id());
    }

    Held held(User user) {
        Entry entry = get(user);
        return entry == null ? Held.NOTHING : entry.held();
    }

    void put(McService service, Entry entry) {
        of(service).entries().put(entry.name(), entry);
    }

    void remove(User user) {
        of(user.service()).entries().remove(user.id());
    }

    /** For each identity, the user who last gained a binding to it. */
    Map<Impu, McId> identities(McService service) {
        return of(service).identities();
    }

    int count() {
        return services.values().stream().mapToInt(of -> of.entries().size()).sum();
    }

    /** Some of the users, in the order of their rows, so that writing them touches few pages. */
    List<User> select(Predicate<Entry> which) {
        List<Numbered> found = new ArrayList<>();
        services.forEach((service, of) -> of.entries().values().stream()
                .filter(which)
                .forEach(entry -> found.add(new Numbered(entry.id(), new User(service, entry.name())))));
        found.sort(Comparator.comparingLong(Numbered::id));
        return found.stream().map(Numbered::user).toList();
    }

    /** A position counts the octets that were ever written to the journal. */
    long journalEnd() {
        return journalEnd;
    }

    long journalBytes() {
        return journalEnd - journalStart;
    }

    void journalEndsAt(long position) {
        journalEnd = position;
    }

    void journalStartsAt(long position) {
        journalStart = position;
    }

    private OfService of(McService service) {
        return Objects.requireNonNull(services.get(service));
    }

    private static Entry entry(ResultSet row, Instant now) throws SQLException {
        Held held = Held.NOTHING;
        byte[] state = row.getBytes(4);
        if (state != null) {
            held = held.with(StoredForm.state(state));
        }
        for (int column = 6; column <= 7; column++) {
            byte[] sighting = row.getBytes(column);
            if (sighting != null) {
                held = held.with(sighting, now);
            }
        }
        return new Entry(row.getLong(1), new McId(row.getString(3)), held, row.getLong(5), null);
    }

    private static McService service(String token) {
        return McService.named(token).orElseThrow(() -> new FormatException("a user is of an unknown service"));
    }
}
