package org.mcxloc.itests.container;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.servlet.GenericServlet;
import javax.servlet.Servlet;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/**
 * Takes the place of the SIP bundle, to test the container alone. It answers from another thread with what it saw, and
 * obeys the header {@code Probe}.
 */
public final class Probe implements BundleActivator {
    private final ScheduledExecutorService later = Executors.newScheduledThreadPool(2);
    private final Map<String, SipServletRequest> causes = new ConcurrentHashMap<>();
    private final AtomicInteger served = new AtomicInteger();
    private BundleContext context;
    private ServiceRegistration<Servlet> registration;

    @Override
    public void start(BundleContext bundleContext) {
        context = bundleContext;
        registration = context.registerService(
                Servlet.class, new Handler(), FrameworkUtil.asDictionary(Map.of("mcxloc.sip", true)));
        context.registerService(
                BooleanSupplier.class,
                () -> context.getServiceReference(SipFactory.class) != null,
                FrameworkUtil.asDictionary(Map.of("mcxloc.ready", true)));
    }

    @Override
    public void stop(BundleContext bundleContext) throws InterruptedException {
        registration.unregister();
        later.shutdown();
        later.awaitTermination(5, TimeUnit.SECONDS);
    }

    private final class Handler extends GenericServlet {
        private static final long serialVersionUID = 1L;

        @Override
        public void service(ServletRequest request, ServletResponse response) {
            if (request instanceof SipServletRequest received) {
                obey(received);
            } else if (response instanceof SipServletResponse received) {
                answer(causes.remove(received.getCallId()), Integer.toString(received.getStatus()));
            }
        }
    }

    private void obey(SipServletRequest request) {
        served.incrementAndGet();
        String[] order = String.valueOf(request.getHeader("Probe")).split(" ", 2);
        switch (order[0]) {
            case "throw" -> throw new IllegalStateException(request.toString());
            case "send" -> later.execute(() -> send(request, order[1]));
            case "count" -> answer(request, count(order[1]));
            case "work" -> {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Long.parseLong(order[1])));
                answer(request, "");
            }
            case "delay" -> {
                var unused = later.schedule(() -> answer(request, ""), Long.parseLong(order[1]), TimeUnit.MILLISECONDS);
            }
            default -> later.execute(() -> answer(request, ""));
        }
    }

    /** Sends the request's body along a route. The request is answered with how that went. */
    private void send(SipServletRequest cause, String route) {
        SipFactory factory = context.getService(context.getServiceReference(SipFactory.class));
        try {
            SipServletRequest request = factory.createRequest(
                    factory.createApplicationSession(), "MESSAGE", "sip:location@mc.a.test", "sip:radio@ims.a.test");
            request.pushRoute((SipURI) factory.createURI(route));
            if (cause.getRawContent() != null) {
                request.setContent(cause.getRawContent(), cause.getContentType());
            }
            causes.put(request.getCallId(), cause);
            request.send();
        } catch (IOException | ServletException e) {
            answer(cause, "thrown");
        }
    }

    private String count(String what) {
        try {
            MBeanServer beans = ManagementFactory.getPlatformMBeanServer();
            ObjectName pattern =
                    new ObjectName(what.startsWith("active") ? "*:type=Manager,*" : "org.mcxloc:type=SipTransport");
            return beans.getAttribute(beans.queryNames(pattern, null).iterator().next(), what)
                    .toString();
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    private void answer(SipServletRequest request, String result) {
        try {
            SipServletResponse response =
                    request.createResponse(request.getMethod().matches("INVITE|SUBSCRIBE") ? 405 : 200);
            byte[] content = request.getRawContent();
            response.setHeader("Probe-Version", context.getBundle().getVersion().toString());
            response.setHeader("Probe-Source", request.getRemoteAddr() + ":" + request.getRemotePort());
            response.setHeader("Probe-Transport", request.getTransport());
            response.setHeader("Probe-Length", Integer.toString(content == null ? 0 : content.length));
            response.setHeader("Probe-Expires", String.valueOf(request.getAttribute("mcxloc.expires")));
            response.setHeader("Probe-Served", served.toString());
            response.setHeader("Probe-Result", result.isEmpty() ? "none" : result);
            response.send();
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
