package org.mcxloc.store.redis;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.redis.internal.RedisStore;
import org.mcxloc.store.support.OpenStore;

/** Opens the store on Redis. */
public final class RedisStores {
    private RedisStores() {}

    /**
     * Opens it. A Redis that cannot be reached is no failure: the store says so as its trouble, and keeps trying.
     *
     * @throws IOException if the settings cannot be used
     */
    public static OpenStore open(StoreSettings settings, Clock clock, Supplier<Duration> retention) throws IOException {
        return RedisStore.open(settings, clock, retention);
    }
}
