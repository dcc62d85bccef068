package org.mcxloc.store.support;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.LocationStore;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a store open and registered exactly while the settings name it. */
public final class NamedStore implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NamedStore.class);

    /** Opens a store. */
    public interface Opener {
        /**
         * Opens it for those settings.
         *
         * @param retention how long history is kept, which may change while the store is open
         * @throws IOException with a message for the operator, if it cannot be used
         */
        OpenStore open(StoreSettings settings, Supplier<Duration> retention) throws IOException;
    }

    private record InForce(Object source, OpenStore store, ServiceRegistration<LocationStore> registration) {}

    private final String name;
    private final BundleContext context;
    private final Home home;
    private final Function<StoreSettings, Object> source;
    private final Opener opener;
    private final Runnable stopFollowing;
    private volatile Duration retention = Duration.ZERO;
    private @Nullable InForce inForce;
    private @Nullable ServiceRegistration<Exception> refusal;
    private boolean closed;

    /**
     * Starts to follow the settings. If they name the store now and it cannot be opened, that is fatal to the server.
     *
     * @param source picks the settings that cannot change without opening the store anew
     */
    public NamedStore(
            String name, BundleContext context, Home home, Function<StoreSettings, Object> source, Opener opener) {
        this.name = name;
        this.context = context;
        this.home = home;
        this.source = source;
        this.opener = opener;
        stopFollowing = home.onChange(() -> follow(false));
        follow(true);
    }

    @Override
    public void close() {
        stopFollowing.run();
        synchronized (this) {
            closed = true;
            withdraw();
        }
    }

    private synchronized void follow(boolean starting) {
        StoreSettings settings = home.settings().server().store();
        retention = settings.history();
        boolean wanted = !closed && settings.name().equals(name);
        if (wanted && inForce != null && inForce.source().equals(source.apply(settings))) {
            return;
        }
        if (!wanted) {
            withdraw();
            return;
        }
        try {
            OpenStore store = opener.open(settings, () -> retention);
            // Only now, so that an edit that cannot be used does not end the service.
            withdraw();
            inForce = new InForce(
                    source.apply(settings),
                    store,
                    context.registerService(
                            LocationStore.class, store, FrameworkUtil.asDictionary(Map.of(LocationStore.NAME, name))));
            LOG.info("The {} store is open", name);
        } catch (IOException e) {
            if (inForce != null) {
                LOG.error("The {} store keeps its former settings: {}", name, e.getMessage());
                return;
            }
            LOG.error("The {} store cannot be used: {}", name, e.getMessage());
            if (starting) {
                refusal = context.registerService(
                        Exception.class, e, FrameworkUtil.asDictionary(Map.of("mcxloc.fatal", true)));
            }
        }
    }

    private void withdraw() {
        if (refusal != null) {
            refusal.unregister();
            refusal = null;
        }
        InForce old = inForce;
        if (old != null) {
            inForce = null;
            try {
                old.registration().unregister();
            } finally {
                old.store().close();
            }
            LOG.info("The {} store is closed", name);
        }
    }
}
