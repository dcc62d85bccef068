package org.mcxloc.restcomm.transport;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Keeps as many threads at work on a backlog as are of use. */
final class Workers {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** Those beyond one for each core only stand in for workers that are stuck. */
    private static final int MOST = Math.max(4, CORES);

    private static final long STUCK_NANOS = 5_000_000;

    /** Waking a thread costs as much as a good part of a message, so one worker is left to clear a short queue. */
    private static final int BACKLOG_PER_WORKER = 16;

    /**
     * With more requests than this unanswered, the application is behind, and one worker is enough. More would take its
     * CPU, and parse what it must then refuse.
     */
    private static final int MOST_UNANSWERED = 300;

    /** A worker serves this many messages before it asks whether it is still of use. */
    private static final int SHIFT = 16;

    private final Executor threads;
    private final Backlog<?> backlog;
    private final BooleanSupplier serveNext;
    private final AtomicInteger running = new AtomicInteger();
    private volatile long lastProgress = System.nanoTime();
    private volatile int useful = CORES;

    /** {@code serveNext} serves one message of the backlog, or returns false if it has none to hand out. */
    Workers(Executor threads, Backlog<?> backlog, BooleanSupplier serveNext) {
        this.threads = threads;
        this.backlog = backlog;
        this.serveNext = serveNext;
    }

    /** Tells how many requests the application has yet to answer. */
    void unanswered(int requests) {
        useful = requests > MOST_UNANSWERED ? 1 : CORES;
    }

    /** Called when a message waits. Starts a worker if there is none, or if one more would help. */
    void summon() {
        int count = running.get();
        boolean stuck = count < MOST && System.nanoTime() - lastProgress > STUCK_NANOS;
        boolean tooFew = count < useful && backlog.size() > count * BACKLOG_PER_WORKER;
        if ((count == 0 || ((stuck || tooFew) && backlog.hasWork())) && running.compareAndSet(count, count + 1)) {
            lastProgress = System.nanoTime();
            threads.execute(this::work);
        }
    }

    private void work() {
        try {
            for (long served = 1; serveNext.getAsBoolean(); served++) {
                lastProgress = System.nanoTime();
                if (served % SHIFT == 0 && running.get() > useful) {
                    break;
                }
            }
        } finally {
            running.decrementAndGet();
        }
        if (backlog.hasWork()) {
            summon();
        }
    }
}
