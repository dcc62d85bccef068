package org.mcxloc.restcomm.transport;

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
        this.factory = factory;
        this.pool = Executors.newCachedThreadPool(factory);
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
