package org.mcxloc.restcomm;

import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.mobicents.servlet.sip.core.SipApplicationDispatcherImpl;

/**
 * Ends a transaction's sessions on the thread that ends the transaction. Restcomm's own dispatcher puts that on an
 * unbounded queue, and wakes another thread for each message.
 */
public final class InlineDispatcher extends SipApplicationDispatcherImpl {
    private static final ThreadPoolExecutor INLINE =
            new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>()) {
                @Override
                public void execute(Runnable task) {
                    task.run();
                }
            };

    @Override
    public ThreadPoolExecutor getAsynchronousExecutor() {
        return INLINE;
    }
}
