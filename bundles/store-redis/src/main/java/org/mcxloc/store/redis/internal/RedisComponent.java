package org.mcxloc.store.redis.internal;

import java.time.Clock;
import java.util.List;
import org.mcxloc.settings.Home;
import org.mcxloc.store.support.NamedStore;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Offers the store while the settings name it. */
@Component(
        service = {},
        immediate = true)
public final class RedisComponent {
    private final NamedStore store;

    @Activate
    public RedisComponent(BundleContext context, @Reference Home home) {
        store = new NamedStore(
                "redis",
                context,
                home,
                settings -> List.of(
                        settings.redisUri(), settings.redisReplicas(), settings.redisTimeout(), settings.redisTrust()),
                (settings, retention) -> RedisStore.open(settings, Clock.systemUTC(), retention));
    }

    @Deactivate
    void deactivate() {
        store.close();
    }
}
