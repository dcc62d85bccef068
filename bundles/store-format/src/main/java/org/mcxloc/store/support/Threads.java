package org.mcxloc.store.support;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The stores' threads are told to stop by a flag, never by an interrupt, so that they finish what is queued. */
public final class Threads {
    private static final long POLL_MILLIS = 100;
    private static final long END_MILLIS = 15_000;

    private Threads() {}

    /** A thread, not yet started, that does not keep the process alive. */
    public static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    /** The head of the queue, or null after a short while, so that the caller can look at its flag. */
    public static <T> @Nullable T poll(BlockingQueue<T> queue) {
        try {
            return queue.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            // It came from a caller's code that ran on this thread, and must not make every later wait fail.
            return null;
        }
    }

    /** Waits for a thread that was told to stop. */
    public static void awaitEnd(Thread thread) {
        try {
            thread.join(END_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
