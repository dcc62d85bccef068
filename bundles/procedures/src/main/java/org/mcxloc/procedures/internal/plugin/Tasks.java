package org.mcxloc.procedures.internal.plugin;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads on which the procedures keep time and do work that no message waits for. */
public final class Tasks implements Executor {
    private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);

    private final ScheduledThreadPoolExecutor pool =
            new ScheduledThreadPoolExecutor(2, threads("mcxloc-procedures"), new ThreadPoolExecutor.DiscardPolicy());

    Tasks() {
        pool.setRemoveOnCancelPolicy(true);
    }

    /** Makes daemon threads of that name. */
    public static ThreadFactory threads(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    @Override
    public void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    /** Runs the task later, unless the result is run first. */
    public Runnable after(Duration delay, Runnable task) {
        Future<?> scheduled = pool.schedule(
                () -> {
                    try {
                        task.run();
                    } catch (RuntimeException | LinkageError e) {
                        LOG.error("A task failed with {}", Foreign.describe(e));
                    }
                },
                delay.toNanos(),
                TimeUnit.NANOSECONDS);
        return () -> scheduled.cancel(false);
    }

    void close() {
        pool.shutdownNow();
    }
}
