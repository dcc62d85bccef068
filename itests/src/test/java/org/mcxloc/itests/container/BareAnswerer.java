package org.mcxloc.itests.container;

import java.io.IOException;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.servlet.GenericServlet;
import javax.servlet.Servlet;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.sip.SipServletRequest;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Takes the place of the SIP bundle and only answers 200, to show what the container alone costs. */
public final class BareAnswerer extends GenericServlet implements BundleActivator {
    private static final long serialVersionUID = 1L;

    @Override
    public void start(BundleContext context) {
        context.registerService(Servlet.class, this, FrameworkUtil.asDictionary(Map.of("mcxloc.sip", true)));
        context.registerService(
                BooleanSupplier.class, () -> true, FrameworkUtil.asDictionary(Map.of("mcxloc.ready", true)));
    }

    @Override
    public void stop(BundleContext context) {}

    @Override
    public void service(ServletRequest request, ServletResponse response) throws IOException {
        if (request instanceof SipServletRequest received) {
            received.createResponse(200).send();
        }
    }
}
