package org.mcxloc.sip.internal.wire;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs work in order for each address, and apart from that of other addresses. Writing to a connection can block, and one
 * peer that does not read must not hold up the rest.
 */
public final class Lanes {
    private static final Logger LOG = LoggerFactory.getLogger(Lanes.class);
    private static final int THREADS = 64;

    private final Map<String, Queue<Runnable>> lanes = new HashMap<>();
    private final Queue<String> unserved = new ArrayDeque<>();
    private final ExecutorService pool;
    private final IntSupplier depth;
    private int workers;

    /** Lanes whose threads have that name, and that each hold that much work. */
    public Lanes(String name, IntSupplier depth) {
        this.depth = depth;
        pool = Executors.newCachedThreadPool(threads(name));
    }

    /** Makes daemon threads of that name. */
    public static ThreadFactory threads(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Queues the work; false if its lane is full or closed. */
    public synchronized boolean offer(String address, Runnable work) {
        Queue<Runnable> lane = lanes.get(address);
        if (pool.isShutdown() || (lane != null && lane.size() >= depth.getAsInt())) {
            return false;
        }
        if (lane != null) {
            return lane.add(work);
        }
        lanes.put(address, new ArrayDeque<>(List.of(work)));
        unserved.add(address);
        if (workers < THREADS) {
            workers++;
            pool.execute(this::work);
        }
        return true;
    }

    /** Takes no more work, and gives what is queued a moment to finish. */
    public void close() throws InterruptedException {
        synchronized (this) {
            pool.shutdown();
        }
        if (!pool.awaitTermination(1, TimeUnit.SECONDS)) {
            pool.shutdownNow();
        }
    }

    private void work() {
        for (String address = nextLane(); address != null; address = nextLane()) {
            for (Runnable work = next(address); work != null; work = next(address)) {
                try {
                    work.run();
                } catch (RuntimeException | Error e) { // a lane whose worker died would never run again
                    // The container's exceptions quote the whole SIP message, so only the type and place are logged.
                    LOG.error(
                            "Work for {} failed with {} at {}",
                            address,
                            e.getClass().getName(),
                            Stream.of(e.getStackTrace()).limit(4).toList());
                }
            }
        }
    }

    private synchronized @Nullable String nextLane() {
        if (unserved.isEmpty()) {
            workers--;
        }
        return unserved.poll();
    }

    private synchronized @Nullable Runnable next(String address) {
        Runnable work = Objects.requireNonNull(lanes.get(address)).poll();
        if (work == null) {
            lanes.remove(address);
        }
        return work;
    }
}
