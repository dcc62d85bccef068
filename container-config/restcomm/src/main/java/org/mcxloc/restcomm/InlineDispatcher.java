package org.mcxloc.restcomm;

import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.sip.Transaction;
import javax.sip.TransactionTerminatedEvent;
import org.mobicents.servlet.sip.core.SipApplicationDispatcherImpl;
import org.mobicents.servlet.sip.core.session.SipSessionImpl;
import org.mobicents.servlet.sip.message.TransactionApplicationData;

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

    /** Restcomm would keep a session without a dialog after a BYE, or after a 401 or 407. */
    @Override
    public void processTransactionTerminated(TransactionTerminatedEvent event) {
        Transaction transaction =
                event.isServerTransaction() ? event.getServerTransaction() : event.getClientTransaction();
        if (transaction.getApplicationData() instanceof TransactionApplicationData data
                && data.getSipServletMessage() != null
                && data.getSipServletMessage().getSipSession() instanceof SipSessionImpl session
                && session.getSessionCreatingDialog() == null) {
            session.setReadyToInvalidate(true);
        }
        super.processTransactionTerminated(event);
    }

    @Override
    public ThreadPoolExecutor getAsynchronousExecutor() {
        return INLINE;
    }
}
