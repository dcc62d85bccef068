package org.mcxloc.store.sqlite.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreException;
import org.mcxloc.store.format.FormatException;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.Held;
import org.mcxloc.store.support.HistoryPage;
import org.mcxloc.store.support.LocalStore;
import org.mcxloc.store.support.Threads;
import org.mcxloc.store.support.UserCursor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded store. */
public final class SqliteStore extends LocalStore {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteStore.class);
    private static final int MAX_QUERIES = 1000;
    // What is not yet folded is in the heap too. Only huge reports, or a fold that keeps failing, get this far.
    private static final long MAX_JOURNAL_BYTES = 32L << 20;
    private static final long MAX_JOURNAL_BYTES_PER_USER = 256;

    private interface Query<T> {
        T run(Sql sql) throws SQLException;
    }

    private final DatabaseFile file;
    private final List<Sql> connections;
    private final Sql reading;
    private final Users users;
    private final Clock clock;
    private final Supplier<Duration> retention;
    private final Writer writer;
    private final Keeper keeper;
    private final ExecutorService reader;
    private volatile boolean closed;

    private SqliteStore(DatabaseFile file, List<Sql> connections, Clock clock, Supplier<Duration> retention)
            throws IOException, SQLException {
        super(clock);
        this.file = file;
        this.connections = connections;
        this.clock = clock;
        this.retention = retention;
        users = file.load(clock.instant());
        for (int i = 0; i < 3; i++) {
            connections.add(Sql.writable(file.path()));
        }
        reading = connections.get(0);
        writer = new Writer(connections.get(1), users);
        keeper = new Keeper(connections.get(2), file, writer, users, clock, retention, this::dropOverdueWaiters);
        reader = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MAX_QUERIES),
                task -> Threads.daemon("mcxloc-sqlite-reader", task));
    }

    /** Opens the store of a data directory, or fails with a message that names file and cause. */
    public static SqliteStore open(Path data, Clock clock, Supplier<Duration> retention) throws IOException {
        DatabaseFile file = DatabaseFile.lock(data);
        List<Sql> connections = new ArrayList<>();
        SqliteStore store = null;
        try {
            store = new SqliteStore(file, connections, clock, retention);
            store.writer.start();
            store.keeper.start();
            return store;
        } catch (SQLException e) {
            throw DatabaseFile.refusal(file.path(), e);
        } finally {
            if (store == null) {
                closeAll(connections, file);
            }
        }
    }

    @Override
    public CompletionStage<Optional<Recorded>> record(Sighting sighting, Optional<Impu> boundTo, boolean releases) {
        if (!sighting.emergency() && journalIsFull()) {
            return failedFuture(new StoreException("the database cannot keep up with its journal"));
        }
        byte[] bytes = StoredForm.of(sighting);
        return writer.submit(sighting.emergency(), batch -> {
            Instant now = clock.instant();
            if (boundTo.isPresent() && !batch.held(sighting.user()).binds(boundTo.get(), now)) {
                return Optional::empty;
            }
            Held after = batch.record(sighting.user(), bytes, now);
            return () -> Optional.of(recorded(sighting, bytes, after, releases));
        });
    }

    @Override
    public CompletionStage<Snapshot> read(User user) {
        return fromMemory(() -> users.held(user).snapshot(user));
    }

    @Override
    public CompletionStage<Optional<McId>> boundUser(McService service, Impu impu) {
        return fromMemory(() -> Optional.ofNullable(users.identities(service).get(impu))
                .filter(id -> users.held(new User(service, id)).binds(impu, clock.instant())));
    }

    @Override
    public CompletionStage<Changed> change(User user, UnaryOperator<ClientState> change) {
        return writer.submit(false, batch -> {
            Changed changed = batch.change(user, change, clock.instant());
            return () -> changed;
        });
    }

    @Override
    public CompletionStage<Page<Snapshot>> users(McService service, Optional<String> cursor, int limit) {
        return query(sql -> {
            NavigableMap<Long, User> rows = new TreeMap<>();
            sql.query(
                    "SELECT id, mc_id FROM users WHERE id > ? AND service = ? ORDER BY id LIMIT ?",
                    row -> rows.put(row.getLong(1), new User(service, new McId(row.getString(2)))),
                    UserCursor.last(cursor),
                    service.token(),
                    HistoryPage.bounded(limit));
            List<Snapshot> found = new ArrayList<>();
            for (User user : rows.values()) {
                Held held = users.held(user);
                if (!held.isEmpty()) {
                    found.add(held.snapshot(user));
                }
            }
            return new Page<>(
                    found,
                    rows.size() < HistoryPage.bounded(limit) ? Optional.empty() : UserCursor.after(rows.lastKey()));
        });
    }

    @Override
    public CompletionStage<Page<Sighting>> history(
            User user, Instant from, Instant to, Optional<String> cursor, int limit) {
        return query(sql -> {
            HistoryPage page = new HistoryPage(
                    user, from, to, cursor, limit, HistoryPage.keptFrom(clock.instant(), retention.get()));
            Entry entry = users.get(user);
            return entry == null ? page.finish() : Tracks.read(sql, entry, page);
        });
    }

    @Override
    public CompletionStage<Void> erase(User user) {
        return keeper.erase(user).thenAccept(this::erased);
    }

    @Override
    public Optional<String> trouble() {
        return writer.trouble();
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        reader.shutdown();
        keeper.close();
        writer.close();
        try {
            if (!reader.awaitTermination(10, TimeUnit.SECONDS)) {
                LOG.warn("A query of the database is cut short");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closeAll(connections, file);
    }

    private boolean journalIsFull() {
        long bytes = users.journalBytes();
        return bytes > MAX_JOURNAL_BYTES && bytes > MAX_JOURNAL_BYTES_PER_USER * users.count();
    }

    /** A closed store must not answer: its successor may know better already. */
    private <T> CompletionStage<T> fromMemory(Supplier<T> lookUp) {
        try {
            return closed ? failedFuture(new StoreException("the database is closed")) : completedFuture(lookUp.get());
        } catch (FormatException e) {
            return failedFuture(e);
        }
    }

    private <T> CompletionStage<T> query(Query<T> query) {
        try {
            return CompletableFuture.supplyAsync(
                    () -> {
                        try {
                            return query.run(reading);
                        } catch (SQLException e) {
                            throw new StoreException("the database cannot be read: " + e.getMessage());
                        }
                    },
                    reader);
        } catch (RejectedExecutionException e) {
            return failedFuture(
                    new StoreException(closed ? "the database is closed" : "too many queries wait for the database"));
        }
    }

    private static void closeAll(List<Sql> connections, DatabaseFile file) {
        List<AutoCloseable> all = new ArrayList<>(connections);
        all.add(file);
        for (AutoCloseable each : all) {
            try {
                each.close();
            } catch (Exception e) {
                LOG.warn("Closing {} failed: {}", file.path(), e.getMessage());
            }
        }
    }
}
