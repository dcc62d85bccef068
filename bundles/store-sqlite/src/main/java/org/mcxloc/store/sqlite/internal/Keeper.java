package org.mcxloc.store.sqlite.internal;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.mcxloc.model.User;
import org.mcxloc.store.StoreException;
import org.mcxloc.store.support.Bindings;
import org.mcxloc.store.support.HistoryPage;
import org.mcxloc.store.support.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that keeps the database in shape: it folds the journal, erases users, drops what has expired and
 * checkpoints the write-ahead log. It hands its changes to the writer in slices, so that no report waits long for one.
 */
final class Keeper implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);
    private static final int SLICE = 250;
    private static final int SLICES_AT_A_TIME = 40;
    private static final int MAX_ERASURES = 1000;
    private static final Duration FOLD_INTERVAL = Duration.ofMinutes(5);
    private static final Duration LAPSE_INTERVAL = Duration.ofSeconds(10);
    // A fold writes two rows for each user, so it waits for a few sightings of each.
    private static final long JOURNAL_BYTES_PER_USER = 64;
    private static final long MIN_JOURNAL_BYTES = 1L << 20;

    private interface Step<T> {
        void apply(Batch batch, T item) throws SQLException;
    }

    private record Erasure(User user, CompletableFuture<User> done) {}

    private final BlockingQueue<Erasure> erasures = new ArrayBlockingQueue<>(MAX_ERASURES);
    private final Thread thread = Threads.daemon("mcxloc-sqlite-keeper", this::run);
    private final Sql sql;
    private final Checkpoints checkpoints;
    private final Writer writer;
    private final Users users;
    private final Clock clock;
    private final Supplier<Duration> retention;
    private final Runnable alsoExpire;
    private Instant lastFold;
    private Instant lastLapse;
    private boolean failing;
    private volatile boolean closed;

    Keeper(
            Sql sql,
            DatabaseFile file,
            Writer writer,
            Users users,
            Clock clock,
            Supplier<Duration> retention,
            Runnable alsoExpire)
            throws SQLException {
        this.sql = sql;
        this.checkpoints = new Checkpoints(sql, file);
        this.writer = writer;
        this.users = users;
        this.clock = clock;
        this.retention = retention;
        this.alsoExpire = alsoExpire;
        lastFold = clock.instant();
        lastLapse = lastFold;
    }

    void start() {
        thread.start();
    }

    /** Erasing is this thread's work, so that no fold can write the user's tracks behind its back. */
    CompletionStage<User> erase(User user) {
        Erasure erasure = new Erasure(user, new CompletableFuture<>());
        if (!erasures.offer(erasure) || (closed && erasures.remove(erasure))) {
            return failedFuture(
                    new StoreException(closed ? "the database is closed" : "too many users are being erased"));
        }
        return erasure.done();
    }

    @Override
    public void close() {
        closed = true;
        Threads.awaitEnd(thread);
    }

    private void run() {
        while (!closed || !erasures.isEmpty()) {
            List<Erasure> due = new ArrayList<>();
            Optional.ofNullable(Threads.poll(erasures)).ifPresent(due::add);
            erasures.drainTo(due);
            try {
                if (!due.isEmpty()) {
                    eraseAll(due.stream().map(Erasure::user).toList());
                    due.forEach(erasure -> erasure.done().complete(erasure.user()));
                } else if (!closed && !writer.isDamaged()) {
                    tidy();
                }
                failing = false;
            } catch (SQLException | IOException | RuntimeException e) {
                String why = (e instanceof CompletionException && e.getCause() != null ? e.getCause() : e).getMessage();
                due.forEach(
                        erasure -> erasure.done().completeExceptionally(new StoreException("erasing failed: " + why)));
                if (!failing) {
                    LOG.warn("Upkeep of the database failed, and is tried again: {}", why);
                }
                failing = true;
            }
        }
    }

    private void tidy() throws SQLException, IOException {
        checkpoints.keepUp();
        if (writer.isFailing()) {
            // Nobody may be sending while the store is in trouble, so this finds out when there is room again.
            write(batch -> {
                batch.update("INSERT INTO journal VALUES(-1, zeroblob(65536))");
                batch.update("DELETE FROM journal WHERE position = -1");
                return () -> true;
            });
        }
        Instant now = clock.instant();
        if (users.journalBytes() > Math.max(MIN_JOURNAL_BYTES, JOURNAL_BYTES_PER_USER * users.count())
                || passed(FOLD_INTERVAL, lastFold, now)) {
            fold();
        }
        if (passed(LAPSE_INTERVAL, lastLapse, now)) {
            lastLapse = now;
            alsoExpire.run();
            inSlices(
                    users.select(entry -> entry.held().hasLapsed(now)),
                    (batch, user) -> batch.change(user, state -> Bindings.withoutLapsed(state, now), now));
        }
        long keptFrom = HistoryPage.keptFrom(now, retention.get());
        for (int i = 0; i < SLICES_AT_A_TIME && Tracks.anyBefore(sql, keptFrom); i++) {
            inSlices(List.of(keptFrom), Tracks::dropSomeBefore);
        }
    }

    private void fold() throws SQLException, IOException {
        Instant now = clock.instant();
        long end = users.journalEnd();
        long keptFrom = HistoryPage.keptFrom(now, retention.get());
        inSlices(users.select(entry -> entry.tail() != null), (batch, user) -> batch.fold(user, keptFrom));
        while (sql.number("SELECT min(position) FROM journal").orElse(end) < end) {
            inSlices(
                    List.of(end),
                    (batch, before) -> batch.update(
                            "DELETE FROM journal WHERE position IN (SELECT position FROM journal WHERE position < ? LIMIT 500)",
                            before));
        }
        users.journalStartsAt(end);
        lastFold = now;
    }

    private void eraseAll(List<User> due) throws SQLException, IOException {
        for (User user : due) {
            Entry entry = users.get(user);
            if (entry != null) {
                inSlices(Tracks.periodsOf(sql, entry.id()), (batch, period) -> Tracks.erase(batch, entry.id(), period));
            }
        }
        inSlices(due, Batch::remove);
        // The journal and the write-ahead log still hold their positions.
        fold();
        checkpoints.emptyLog();
    }

    private <T> void inSlices(List<T> items, Step<T> step) throws SQLException, IOException {
        for (int start = 0; start < items.size(); start += SLICE) {
            List<T> slice = items.subList(start, Math.min(start + SLICE, items.size()));
            write(batch -> {
                for (T item : slice) {
                    step.apply(batch, item);
                }
                return () -> true;
            });
            checkpoints.keepUp();
        }
    }

    private void write(Writer.Operation<Boolean> operation) {
        writer.submit(true, operation).join();
    }

    /** A clock that was set back must not put the work off. */
    private static boolean passed(Duration interval, Instant since, Instant now) {
        return Duration.between(since, now).abs().compareTo(interval) >= 0;
    }
}
