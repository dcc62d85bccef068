package org.mcxloc.console.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.jspecify.annotations.Nullable;
import org.mcxloc.settings.HttpSettings;
import org.mcxloc.settings.KeyStoreFile;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedServiceFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has Felix HTTP listen where the settings say.
 *
 * <p>It calls Felix HTTP's factory itself. Configuration Admin would save the key store's password, and at the next start
 * would open the port before anyone had looked whether {@code mcxloc.http.cfg} is still there.
 */
final class Listener {
    private static final String NAME = "mcxloc";

    /** Selects this listener among the whiteboard's runtimes. */
    static final String TARGET = "(org.apache.felix.http.name=" + NAME + ")";

    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    private static final int MAX_THREADS = 96;
    private static final Duration IDLE_LIMIT = Duration.ofSeconds(20);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private record Endpoint(InetSocketAddress address, Optional<KeyStoreFile> keyStore) {
        String url() {
            return url(address.getPort());
        }

        String url(int port) {
            String host = address.getHostString();
            return "%s://%s:%d/"
                    .formatted(
                            keyStore.isPresent() ? "https" : "http",
                            host.contains(":") ? "[" + host + "]" : host,
                            port);
        }
    }

    private final BundleContext context;
    private final ManagedServiceFactory felixHttp;
    private final ScheduledThreadPoolExecutor retries =
            new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "mcxloc-console-retry"));
    private @Nullable Endpoint wanted;
    private @Nullable Endpoint open;
    private @Nullable ServiceRegistration<ConnectorFactory> tuning;
    private @Nullable ScheduledFuture<?> retry;
    private String lastFailure = "";

    Listener(BundleContext context, ManagedServiceFactory felixHttp) {
        this.context = context;
        this.felixHttp = felixHttp;
    }

    /** Moves to that address and key store. While that is impossible it stays where it is, and keeps trying. */
    synchronized void listen(HttpSettings settings) {
        wanted = new Endpoint(settings.address(), settings.keyStore());
        attempt();
    }

    synchronized void close() {
        wanted = null;
        retries.shutdownNow();
        if (open != null) {
            stop();
            LOG.info("The console is off");
        }
    }

    private synchronized void attempt() {
        if (retry != null) {
            retry.cancel(false);
        }
        Endpoint next = wanted;
        Endpoint previous = open;
        if (next == null || next.equals(previous)) {
            return;
        }
        try {
            check(next, previous);
            stop();
            start(next);
            lastFailure = "";
        } catch (IOException e) {
            String failure = "mcxloc.http.cfg: cannot serve " + next.url() + ": " + e.getMessage();
            if (!failure.equals(lastFailure)) {
                LOG.error("{}", failure);
                lastFailure = failure;
            }
            if (previous != null && open == null) {
                goBackTo(previous);
            } else {
                retry = retries.schedule(this::attempt, RETRY.toMillis(), TimeUnit.MILLISECONDS);
            }
        }
    }

    private void goBackTo(Endpoint previous) {
        try {
            start(previous);
        } catch (IOException e) {
            LOG.error("The console cannot return to {}: {}", previous.url(), e.getMessage());
        }
    }

    /** Finds a port that is taken while the old one still serves, and says so in plainer words than Jetty. */
    private static void check(Endpoint next, @Nullable Endpoint previous) throws IOException {
        if (previous == null || previous.address().getPort() != next.address().getPort()) {
            try (ServerSocket probe = new ServerSocket()) {
                probe.bind(next.address());
            }
        }
    }

    private void start(Endpoint endpoint) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        // Jetty looks for its own services through this loader, and its threads inherit it.
        thread.setContextClassLoader(ConnectorFactory.class.getClassLoader());
        try {
            felixHttp.updated(NAME, FrameworkUtil.asDictionary(properties(endpoint)));
        } catch (ConfigurationException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            thread.setContextClassLoader(own);
        }
        JettyTuning jetty = new JettyTuning(endpoint.address().getPort());
        tuning = context.registerService(ConnectorFactory.class, jetty, null);
        if (jetty.port() == 0) {
            stop();
            throw new IOException("Jetty did not start");
        }
        open = endpoint;
        LOG.info("The console is at {}", endpoint.url(jetty.port()));
    }

    private void stop() {
        if (tuning != null) {
            felixHttp.deleted(NAME);
            tuning.unregister();
            tuning = null;
        }
        open = null;
    }

    private static Map<String, Object> properties(Endpoint endpoint) {
        boolean tls = endpoint.keyStore().isPresent();
        Map<String, Object> properties = new HashMap<>();
        properties.put("org.apache.felix.http.name", NAME);
        properties.put(
                "org.apache.felix.http.host", endpoint.address().getAddress().getHostAddress());
        properties.put("org.apache.felix.http.enable", !tls);
        properties.put("org.apache.felix.https.enable", tls);
        properties.put(
                tls ? "org.osgi.service.http.port.secure" : "org.osgi.service.http.port",
                endpoint.address().getPort());
        properties.put("org.apache.felix.http.timeout", IDLE_LIMIT.toMillis());
        properties.put("org.apache.felix.http.jetty.threadpool.max", MAX_THREADS);
        properties.put("org.apache.felix.http.jetty.acceptors", 1);
        properties.put("org.apache.felix.http.jetty.selectors", 1);
        properties.put("org.apache.felix.http.jetty.sendServerHeader", false);
        endpoint.keyStore().ifPresent(keys -> {
            properties.put("org.apache.felix.https.keystore", keys.file().toString());
            properties.put("org.apache.felix.https.keystore.type", "PKCS12");
            properties.put("org.apache.felix.https.keystore.password", keys.password());
            // Prometheus and load balancers connect by address, which a certificate seldom names.
            properties.put("org.apache.felix.https.ssl.sni.hostCheck", false);
        });
        return properties;
    }
}
