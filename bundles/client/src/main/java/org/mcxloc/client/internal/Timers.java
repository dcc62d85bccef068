package org.mcxloc.client.internal;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The one timer thread of all clients. It ends by itself once nothing is scheduled. */
public final class Timers {
    private static final System.Logger LOG = System.getLogger(Timers.class.getName());
    private static final ScheduledThreadPoolExecutor EXECUTOR = executor();

    private Timers() {}

    /** Runs a task after a delay, unless it is cancelled. */
    public static Future<?> after(Duration delay, Runnable task) {
        return EXECUTOR.schedule(() -> guarded(task), TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
    }

    /** Runs a task as soon as the thread is free. */
    public static void soon(Runnable task) {
        EXECUTOR.execute(() -> guarded(task));
    }

    /** Runs a task here, and tells whether it ended normally. A failure is logged. */
    public static boolean guarded(Runnable task) {
        try {
            task.run();
            return true;
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.WARNING, "A task of the location client failed", e);
            return false;
        }
    }

    /** A thread with that name, which does not keep the JVM alive. */
    public static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    private static ScheduledThreadPoolExecutor executor() {
        ScheduledThreadPoolExecutor executor =
                new ScheduledThreadPoolExecutor(1, task -> daemon(task, "mcxloc-client-timer"));
        executor.setRemoveOnCancelPolicy(true);
        executor.setKeepAliveTime(5, TimeUnit.SECONDS);
        executor.allowCoreThreadTimeOut(true);
        return executor;
    }
}
