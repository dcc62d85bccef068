package org.mcxloc.console.internal;

import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.procedures.operator.Operations;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.HttpSettings;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Follows {@code mcxloc.http.cfg}. Without that file it loads nothing else of this bundle and registers nothing.
 *
 * <p>The rest of the server is optional to it, so that {@code /health} can say what is missing.
 */
@Component(service = {})
public final class Console {
    private final BundleContext context;
    private final ManagedServiceFactory felixHttp;
    private final Backend backend = new Backend(Clock.systemUTC());
    private Runnable stopFollowing = () -> {};
    private @Nullable Site site;

    /** Called by Declarative Services. */
    @Activate
    public Console(
            BundleContext context,
            @Reference(target = "(service.pid=org.apache.felix.http)") ManagedServiceFactory felixHttp) {
        this.context = context;
        this.felixHttp = felixHttp;
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    synchronized void setHome(Home home) {
        backend.home.set(home);
        stopFollowing.run();
        stopFollowing = home.onChange(this::follow);
        follow();
    }

    synchronized void unsetHome(Home home) {
        if (backend.home.unset(home)) {
            stopFollowing.run();
            stopFollowing = () -> {};
        }
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void setOperations(Operations operations) {
        backend.operations.set(operations);
    }

    void unsetOperations(Operations operations) {
        backend.operations.unset(operations);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void setAudit(AuditLog audit) {
        backend.audit.set(audit);
    }

    void unsetAudit(AuditLog audit) {
        backend.audit.unset(audit);
    }

    @Deactivate
    synchronized void deactivate() {
        backend.home.find().ifPresent(this::unsetHome);
        close();
    }

    private synchronized void follow() {
        Optional<Home> home = backend.home.find();
        if (home.isEmpty()) {
            return;
        }
        Optional<HttpSettings> wanted = home.get().settings().http();
        if (wanted.isEmpty()) {
            close();
            return;
        }
        if (site == null) {
            site = new Site(context, felixHttp, backend);
        }
        site.listen(wanted.get());
    }

    private void close() {
        if (site != null) {
            site.close();
            site = null;
        }
    }
}
