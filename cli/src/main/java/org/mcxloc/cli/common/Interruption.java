package org.mcxloc.cli.common;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt of the command's thread, and keeps the JVM alive until that thread has
 * tidied up and closed this.
 */
public final class Interruption implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(30);

    private final CountDownLatch tidy = new CountDownLatch(1);
    private final Thread hook;
    private volatile boolean requested;

    /** Watches on behalf of the calling thread. */
    public Interruption() {
        Thread command = Thread.currentThread();
        hook = new Thread(() -> interrupt(command), "mcxloc-interruption");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Whether the user has asked the command to stop. */
    public boolean requested() {
        return requested;
    }

    @Override
    public void close() {
        tidy.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException expected) {
            // The JVM is shutting down already.
        }
    }

    private void interrupt(Thread command) {
        requested = true;
        command.interrupt();
        try {
            tidy.await(GRACE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
