package org.mcxloc.store.redis.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.contract.LocationStoreContract;

/** Opens stores as a node with those settings would. */
final class Nodes {
    private Nodes() {}

    static RedisStore open(String uri, Clock clock) throws IOException {
        return open(uri, 0, Duration.ofSeconds(10), Optional.empty(), clock);
    }

    static RedisStore open(String uri, int replicas, Duration timeout, Optional<Path> trust, Clock clock)
            throws IOException {
        StoreSettings settings =
                new StoreSettings("redis", LocationStoreContract.RETENTION, Optional.of(uri), replicas, timeout, trust);
        return RedisStore.open(settings, clock, settings::history);
    }
}
