package org.mcxloc.restcomm.transport;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/**
 * A pool whose threads are retired from time to time. What an operator's handler leaves in a thread-local would otherwise
 * keep its bundle, or the whole WAR, in memory after it is replaced. Our own bundles leave nothing there.
 */
final class RenewedThreads implements Executor {
    private final ThreadFactory factory;
    private ExecutorService pool;

    RenewedThreads(ThreadFactory factory) {
        this.factory = task -> forgettingCallers(factory, task);
        this.pool = Executors.newCachedThreadPool(this.factory);
    }

    /** Before Java 24, a thread holds the class loaders of all that was on the stack when it was made. */
    @SuppressWarnings("removal") // nothing else cuts that stack short
    private static Thread forgettingCallers(ThreadFactory factory, Runnable task) {
        return AccessController.doPrivileged((PrivilegedAction<Thread>) () -> factory.newThread(task));
    }

    @Override
    public synchronized void execute(Runnable task) {
        pool.execute(task);
    }

    /** Each present thread ends when its task does. */
    synchronized void renew() {
        if (!pool.isShutdown()) {
            pool.shutdown();
            pool = Executors.newCachedThreadPool(factory);
        }
    }

    synchronized void shutdown() {
        pool.shutdown();
    }

    synchronized boolean isShutdown() {
        return pool.isShutdown();
    }
}
