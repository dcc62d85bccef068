package org.mcxloc.store.sqlite.internal;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.Impu;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.format.Output;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.Bindings;
import org.mcxloc.store.support.Held;

/** The changes of one transaction. They see each other, and nobody else sees them until they are committed. */
final class Batch {
    private final Sql sql;
    private final Users users;
    private final Map<User, Optional<Entry>> changed = new HashMap<>();
    private final List<Runnable> afterCommit = new ArrayList<>();
    private final Output journal = new Output();
    private boolean wrote;

    Batch(Sql sql, Users users) {
        this.sql = sql;
        this.users = users;
    }

    Held held(User user) {
        return find(user).map(Entry::held).orElse(Held.NOTHING);
    }

    Held record(User user, byte[] sighting, Instant now) throws SQLException {
        Entry entry = findOrAdd(user).with(sighting, now);
        journal.number(entry.id()).bytes(sighting);
        changed.put(user, Optional.of(entry));
        return entry.held();
    }

    LocationStore.Changed change(User user, UnaryOperator<ClientState> change, Instant now) throws SQLException {
        ClientState before = held(user).state();
        ClientState after = change.apply(before);
        if (!after.equals(before)) {
            byte[] bytes = StoredForm.of(after);
            Entry entry = findOrAdd(user).with(after);
            update("UPDATE users SET state = ? WHERE id = ?", bytes, entry.id());
            changed.put(user, Optional.of(entry));
            unbind(user, entry, Bindings.lost(before, after));
            for (Impu impu : Bindings.gained(before, after, now)) {
                update(
                        "INSERT OR REPLACE INTO identities VALUES(?, ?, ?)",
                        user.service().token(),
                        impu.uri(),
                        entry.id());
                afterCommit.add(() -> users.identities(user.service()).put(impu, entry.name()));
            }
        }
        return new LocationStore.Changed(before, after);
    }

    /** Writes the user's latest position and tracks, after which the journal so far is not needed for this user. */
    void fold(User user, long keptFrom) throws SQLException {
        Optional<Entry> found = find(user);
        if (found.isPresent()) {
            Entry entry = found.get();
            long position = users.journalEnd() + journal.size();
            byte[] located = entry.held().latest();
            byte[] newest = entry.held().newest();
            update(
                    "INSERT OR REPLACE INTO latest VALUES(?, ?, ?, ?)",
                    entry.id(),
                    position,
                    located,
                    newest == located ? null : newest);
            Tracks.write(this, entry, position, keptFrom);
            changed.put(user, Optional.of(entry.foldedAt(position)));
        }
    }

    /** Removes all of the user but tracks and journal. */
    void remove(User user) throws SQLException {
        Optional<Entry> found = find(user);
        if (found.isPresent()) {
            Entry entry = found.get();
            unbind(user, entry, Bindings.identities(entry.held().state()));
            update("DELETE FROM latest WHERE user = ?", entry.id());
            update("DELETE FROM users WHERE id = ?", entry.id());
            changed.put(user, Optional.empty());
        }
    }

    int update(String text, @Nullable Object... values) throws SQLException {
        int rows = sql.update(text, values);
        wrote |= rows > 0;
        return rows;
    }

    /** Commits, makes the changes visible, and says whether there were any. */
    boolean commit() throws SQLException {
        if (journal.size() > 0) {
            update("INSERT INTO journal VALUES(?, ?)", users.journalEnd(), journal.toBytes());
        }
        sql.commit();
        changed.forEach((user, entry) ->
                entry.ifPresentOrElse(present -> users.put(user.service(), present), () -> users.remove(user)));
        afterCommit.forEach(Runnable::run);
        // Last, so that whoever sees this position also sees every tail that reaches it.
        users.journalEndsAt(users.journalEnd() + journal.size());
        return wrote;
    }

    private void unbind(User user, Entry entry, Set<Impu> identities) throws SQLException {
        for (Impu impu : identities) {
            update(
                    "DELETE FROM identities WHERE service = ? AND impu = ? AND user = ?",
                    user.service().token(),
                    impu.uri(),
                    entry.id());
            afterCommit.add(() -> users.identities(user.service()).remove(impu, entry.name()));
        }
    }

    private Optional<Entry> find(User user) {
        Optional<Entry> entry = changed.get(user);
        return entry != null ? entry : Optional.ofNullable(users.get(user));
    }

    private Entry findOrAdd(User user) throws SQLException {
        Optional<Entry> entry = find(user);
        if (entry.isPresent()) {
            return entry.get();
        }
        update(
                "INSERT INTO users(service, mc_id) VALUES(?, ?)",
                user.service().token(),
                user.id().uri());
        return new Entry(sql.number("SELECT last_insert_rowid()").orElseThrow(), user.id(), Held.NOTHING, 0, null);
    }
}
