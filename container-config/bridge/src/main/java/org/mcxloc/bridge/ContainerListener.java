package org.mcxloc.bridge;

import javax.servlet.sip.SipServletContextEvent;
import javax.servlet.sip.SipServletListener;

/** Tells the bridge when the container is able to send. */
public final class ContainerListener implements SipServletListener {
    @Override
    public void servletInitialized(SipServletContextEvent event) {
        if (event.getSipServlet() instanceof BridgeServlet bridge) {
            bridge.connect();
        }
    }
}
