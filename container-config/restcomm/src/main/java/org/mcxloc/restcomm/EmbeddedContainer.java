package org.mcxloc.restcomm;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.catalina.Container;
import org.apache.catalina.Globals;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.core.StandardServer;
import org.apache.catalina.startup.Constants;
import org.mcxloc.restcomm.transport.Tls;
import org.mobicents.servlet.sip.SipConnector;
import org.mobicents.servlet.sip.catalina.SipProtocolHandler;
import org.mobicents.servlet.sip.catalina.SipStandardEngine;
import org.mobicents.servlet.sip.startup.SipStandardContext;

/** Restcomm in this process. It opens the SIP ports that it is given and no other: no HTTP, no shutdown port. */
public final class EmbeddedContainer implements AutoCloseable {
    private final StandardServer server = new StandardServer();
    private final TunedSipService service = new TunedSipService();
    private final StandardHost host = new StandardHost();

    /** Prepares a container that keeps its scratch files under {@code base}. There can be one in a process. */
    public EmbeddedContainer(Path base) throws IOException {
        try {
            Files.createDirectories(base);
        } catch (IOException e) {
            throw new IOException("cannot create the directory " + base + ": " + e, e);
        }
        System.setProperty(Globals.CATALINA_BASE_PROP, base.toString());
        System.setProperty(Globals.CATALINA_HOME_PROP, base.toString());
        System.setProperty("catalina.useNaming", "true");
        System.setProperty("java.naming.factory.url.pkgs", "org.apache.naming");
        System.setProperty("java.naming.factory.initial", "org.apache.naming.java.javaURLContextFactory");
        host.setName("localhost");
        host.setAppBase(base.toString());
        SipStandardEngine engine = new SipStandardEngine();
        engine.setName("mcxloc");
        engine.setDefaultHost(host.getName());
        engine.addChild(host);
        service.setName(engine.getName());
        service.setContainer(engine);
        service.transports().setOpen(false);
        server.setPort(-1);
        server.addService(service);
    }

    /** Adds UDP and TCP on an address. */
    public void listen(InetSocketAddress address) throws IOException {
        addConnector(address, "udp");
        addConnector(address, "tcp");
    }

    /** Adds TLS on an address. */
    public void listen(InetSocketAddress address, Tls tls) throws IOException {
        service.transports().secureWith(tls);
        addConnector(address, "tls");
    }

    /** Opens the ports. Requests get 500 until an application is deployed. */
    public void start() throws IOException {
        try {
            server.start();
        } catch (LifecycleException e) {
            throw new IOException("the SIP container did not start: " + rootCause(e), e);
        }
        List<String> failures = service.transports().failures();
        if (!failures.isEmpty()) {
            throw new IOException(failures.get(0));
        }
    }

    /**
     * Deploys the application from an unpacked WAR.
     *
     * @param attributes put in its servlet context before it starts
     */
    public synchronized void deploy(Path directory, Map<String, Object> attributes) throws IOException {
        SipStandardContext context = new SipStandardContext();
        context.setName("/mcxloc");
        context.setPath("/mcxloc");
        context.setDocBase(directory.toAbsolutePath().toString());
        context.setDefaultWebXml(Constants.NoDefaultWebXml);
        context.setParentClassLoader(getClass().getClassLoader());
        context.setDelegate(true);
        context.setProcessTlds(false);
        context.setJarScanner((servletContext, loader, callback, skipped) -> {});
        context.setFailCtxIfServletStartFails(true);
        // These hunt for leaks by reflection that JDK 17 forbids.
        context.setClearReferencesRmiTargets(false);
        context.setClearReferencesObjectStreamClassCaches(false);
        context.setClearReferencesThreadLocals(false);
        context.setManager(new SweepingSessionManager());
        context.addLifecycleListener(new DescriptorOnlyConfig());
        context.addLifecycleListener(event -> {
            if (event.getType().equals(SipStandardContext.CONFIGURE_START_EVENT)) {
                attributes.forEach(context.getServletContext()::setAttribute);
            }
        });
        try {
            host.addChild(context);
        } catch (IllegalStateException e) {
            throw new IOException("cannot deploy " + directory + ": " + rootCause(e), e);
        }
        if (!context.getState().isAvailable()) {
            throw new IOException("cannot deploy " + directory);
        }
        service.transports().setOpen(true);
    }

    /** Stops the application while the ports are still open, so that it can finish what is in flight. */
    private synchronized void undeploy() {
        service.transports().setOpen(false);
        for (Container application : host.findChildren()) {
            host.removeChild(application);
        }
    }

    @Override
    public void close() throws IOException {
        undeploy();
        try {
            server.stop();
            server.destroy();
        } catch (LifecycleException e) {
            throw new IOException("the SIP container did not stop cleanly: " + rootCause(e), e);
        }
    }

    private void addConnector(InetSocketAddress address, String transport) throws IOException {
        Connector connector = new Connector(SipProtocolHandler.class.getName());
        SipConnector sip = ((SipProtocolHandler) connector.getProtocolHandler()).getSipConnector();
        sip.setIpAddress(advertised(address.getAddress()).getHostAddress());
        sip.setPort(address.getPort());
        sip.setTransport(transport);
        service.transports().bind(address);
        service.addConnector(connector);
    }

    /** Restcomm cannot send from a wildcard address, so it is told one of the machine's own. */
    private static InetAddress advertised(InetAddress bound) throws IOException {
        if (!bound.isAnyLocalAddress()) {
            return bound;
        }
        return NetworkInterface.networkInterfaces()
                .flatMap(NetworkInterface::inetAddresses)
                .filter(own -> !own.isLoopbackAddress() && !own.isLinkLocalAddress())
                .filter(own -> own instanceof Inet4Address == bound instanceof Inet4Address)
                .findFirst()
                .orElse(InetAddress.getLoopbackAddress());
    }

    private static String rootCause(Throwable problem) {
        Throwable cause = problem.getCause();
        return cause == null ? problem.toString() : rootCause(cause);
    }
}
