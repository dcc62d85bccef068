package org.mcxloc.console.internal;

import jakarta.servlet.Servlet;
import java.util.Map;
import org.mcxloc.console.internal.api.Api;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.metrics.Metrics;
import org.mcxloc.procedures.operator.Monitor;
import org.mcxloc.settings.HttpSettings;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ManagedServiceFactory;

/** The console while it is on: its routes, its metrics and its port. */
final class Site {
    private final Metrics metrics;
    private final Listener listener;
    private final ServiceRegistration<Monitor> monitor;
    private final ServiceRegistration<Servlet> servlet;

    Site(BundleContext context, ManagedServiceFactory felixHttp, Backend backend) {
        metrics = new Metrics(backend);
        listener = new Listener(context, felixHttp);
        Router router = new Router(new Api(backend, metrics));
        Pages.addTo(router, backend);
        router.get("/health", new Health(backend)::serve);
        router.get("/metrics", metrics::serve);
        monitor = context.registerService(Monitor.class, metrics.monitor(), null);
        servlet = context.registerService(
                Servlet.class,
                router,
                FrameworkUtil.asDictionary(Map.of(
                        "osgi.http.whiteboard.servlet.pattern", "/*", "osgi.http.whiteboard.target", Listener.TARGET)));
    }

    void listen(HttpSettings settings) {
        listener.listen(settings);
    }

    void close() {
        monitor.unregister();
        listener.close();
        servlet.unregister();
        metrics.close();
    }
}
