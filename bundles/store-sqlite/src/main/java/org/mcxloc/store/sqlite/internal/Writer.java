package org.mcxloc.store.sqlite.internal;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcxloc.store.StoreException;
import org.mcxloc.store.support.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread that writes. It commits whatever has queued up, at most once in {@link #INTERVAL_NANOS}. */
final class Writer implements AutoCloseable {
    /** A change. What it returns is called once the change is committed, and gives the result. */
    interface Operation<T> {
        Supplier<T> apply(Batch batch) throws SQLException;
    }

    /** Ordinary work is refused once this much waits. The rest of the queue is for what is urgent. */
    static final int ORDINARY_CAPACITY = 16_000;

    private static final Logger LOG = LoggerFactory.getLogger(Writer.class);
    private static final int CAPACITY = 20_000;
    private static final int MAX_BATCH = 2000;
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(4);

    private static final class Job<T> {
        final CompletableFuture<T> result = new CompletableFuture<>();
        private final Operation<T> operation;
        private Supplier<T> outcome = () -> {
            throw new IllegalStateException("not applied");
        };

        Job(Operation<T> operation) {
            this.operation = operation;
        }

        /** An operation computes before it writes, so one that throws unchecked has left the batch as it was. */
        void apply(Batch batch) throws SQLException {
            try {
                outcome = operation.apply(batch);
            } catch (RuntimeException e) {
                outcome = () -> {
                    throw e;
                };
            }
        }

        void finish() {
            try {
                result.complete(outcome.get());
            } catch (RuntimeException e) {
                result.completeExceptionally(e);
            }
        }
    }

    private final BlockingQueue<Job<?>> queue = new ArrayBlockingQueue<>(CAPACITY);
    private final Sql sql;
    private final Users users;
    private final Thread thread = Threads.daemon("mcxloc-sqlite-writer", this::run);
    private volatile @Nullable String failure;
    private volatile boolean damaged;
    private volatile boolean closed;
    private volatile boolean committing;
    private volatile long began;

    Writer(Sql sql, Users users) throws SQLException {
        this.sql = sql;
        this.users = users;
        sql.useTransactions();
    }

    void start() {
        thread.start();
    }

    <T> CompletableFuture<T> submit(boolean urgent, Operation<T> operation) {
        if (closed || damaged || stalled()) {
            StoreException refusal = new StoreException(trouble().orElse("the database was stalled"));
            if (stalled()) {
                failQueued(refusal);
            }
            return failedFuture(refusal);
        }
        Job<T> job = new Job<>(operation);
        if ((!urgent && queue.size() >= ORDINARY_CAPACITY) || !queue.offer(job)) {
            return failedFuture(new StoreException("the database cannot keep up"));
        }
        // The thread may have ended between the first check and the offer.
        if (closed && queue.remove(job)) {
            return failedFuture(new StoreException("the database is closed"));
        }
        return job.result;
    }

    Optional<String> trouble() {
        if (closed) {
            return Optional.of("the database is closed");
        }
        return stalled() ? Optional.of("the disk of the database does not answer") : Optional.ofNullable(failure);
    }

    /** Whether the last write failed for a reason that may pass. */
    boolean isFailing() {
        return failure != null && !damaged;
    }

    boolean isDamaged() {
        return damaged;
    }

    @Override
    public void close() {
        closed = true;
        Threads.awaitEnd(thread);
        failQueued(new StoreException("the database is closed"));
    }

    private void run() {
        List<Job<?>> jobs = new ArrayList<>();
        began = System.nanoTime();
        while (!closed || !queue.isEmpty()) {
            // Resting before the queue is looked at spares busy callers the cost of waking this thread.
            if (queue.size() < MAX_BATCH) {
                LockSupport.parkNanos(began + INTERVAL_NANOS - System.nanoTime());
            }
            Job<?> first = Threads.poll(queue);
            if (first != null) {
                jobs.add(first);
                queue.drainTo(jobs, MAX_BATCH - 1);
                commit(jobs)
                        .ifPresentOrElse(
                                e -> jobs.forEach(job -> job.result.completeExceptionally(e)),
                                () -> jobs.forEach(Job::finish));
                jobs.clear();
            }
        }
    }

    private Optional<StoreException> commit(List<Job<?>> jobs) {
        if (damaged) {
            return trouble().map(StoreException::new);
        }
        began = System.nanoTime();
        committing = true;
        try {
            Batch batch = new Batch(sql, users);
            for (Job<?> job : jobs) {
                job.apply(batch);
            }
            if (batch.commit() && failure != null) {
                failure = null;
                LOG.info("The database can be written again");
            }
            return Optional.empty();
        } catch (SQLException | RuntimeException | Error e) {
            // Were this thread to die, every caller would wait for ever.
            return Optional.of(undo(e));
        } finally {
            committing = false;
        }
    }

    private StoreException undo(Throwable cause) {
        boolean damage = cause instanceof SQLException e && Sql.showsDamage(e);
        String why = (damage ? "the database is damaged: " : "the database cannot be written: ") + cause.getMessage();
        if (failure == null || damage) {
            LOG.error("Reports are refused, since {}", why);
        }
        failure = why;
        damaged = damage;
        try {
            sql.rollBack();
        } catch (SQLException e) {
            damaged = true;
            LOG.error("The database is not written again until a restart, since a transaction cannot be undone", e);
        }
        return new StoreException(why);
    }

    private boolean stalled() {
        return committing && System.nanoTime() - began > STALL_NANOS;
    }

    private void failQueued(StoreException why) {
        for (Job<?> job = queue.poll(); job != null; job = queue.poll()) {
            job.result.completeExceptionally(why);
        }
    }
}
