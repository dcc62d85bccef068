package org.mcxloc.restcomm;

import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.time.Duration;
import org.apache.catalina.LifecycleException;
import org.mobicents.servlet.sip.catalina.SipStandardManager;
import org.mobicents.servlet.sip.core.SipContext;
import org.mobicents.servlet.sip.core.session.MobicentsSipApplicationSession;

/**
 * Ends forgotten sessions in a periodic sweep. Nearly all sessions end with their transaction, within milliseconds, so
 * the timer that Restcomm would start and cancel for each is wasted.
 *
 * <p>Restcomm registers its manager as a {@link PropertyChangeListener}, which that of Tomcat 7.0.109 no longer is.
 */
public final class SweepingSessionManager extends SipStandardManager implements PropertyChangeListener {
    private volatile Duration timeout = Duration.ZERO;

    @Override
    protected synchronized void startInternal() throws LifecycleException {
        SipContext context = (SipContext) getContainer();
        timeout = Duration.ofMinutes(context.getSipApplicationSessionTimeout());
        context.setSipApplicationSessionTimeout(0);
        setPathname(null);
        super.startInternal();
    }

    @Override
    public void backgroundProcess() {
        super.backgroundProcess();
        if (timeout.toMillis() <= 0) {
            return;
        }
        long oldest = System.currentTimeMillis() - timeout.toMillis();
        getAllSipApplicationSessions().forEachRemaining(session -> endIfUnusedSince(session, oldest));
    }

    private static void endIfUnusedSince(MobicentsSipApplicationSession session, long oldest) {
        if (session.isValidInternal() && Math.max(session.getCreationTime(), session.getLastAccessedTime()) < oldest) {
            session.invalidate(true);
        }
    }

    /** Restcomm still calls this, and Tomcat would only log that it should not. */
    @Deprecated
    @Override
    public void setMaxInactiveInterval(int seconds) {}

    @Override
    public void propertyChange(PropertyChangeEvent event) {}
}
