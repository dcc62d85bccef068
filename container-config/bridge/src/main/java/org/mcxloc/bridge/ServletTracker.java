package org.mcxloc.bridge;

import java.util.NavigableMap;
import java.util.TreeMap;
import javax.servlet.Servlet;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Keeps the relay pointed at the highest-ranked servlet that asks for SIP. */
final class ServletTracker extends ServiceTracker<Servlet, Servlet> {
    private final Relay relay;
    private final NavigableMap<ServiceReference<Servlet>, Servlet> byRank = new TreeMap<>();

    ServletTracker(BundleContext context, Relay relay) {
        super(context, Servlet.class, null);
        this.relay = relay;
    }

    @Override
    public @Nullable Servlet addingService(ServiceReference<Servlet> reference) {
        if (!String.valueOf(reference.getProperty("mcxloc.sip")).equals("true")) {
            return null;
        }
        Servlet servlet = super.addingService(reference);
        if (servlet != null) {
            synchronized (byRank) {
                byRank.put(reference, servlet);
                point();
            }
        }
        return servlet;
    }

    @Override
    public void removedService(ServiceReference<Servlet> reference, Servlet servlet) {
        synchronized (byRank) {
            byRank.values().remove(servlet);
            point();
        }
        super.removedService(reference, servlet);
    }

    private void point() {
        relay.setServlet(byRank.isEmpty() ? null : byRank.lastEntry().getValue());
    }
}
