package org.mcxloc.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * The keys of {@code mcxloc.server.cfg} that concern the store.
 *
 * @param history how long history is kept; zero keeps none
 * @param redisUri may hold a password
 * @param redisReplicas how many replicas must hold a change before it counts as stored
 * @param redisTrust a PEM file of the authorities to trust for TLS, in place of the JDK's
 */
public record StoreSettings(
        String name,
        Duration history,
        Optional<String> redisUri,
        int redisReplicas,
        Duration redisTimeout,
        Optional<Path> redisTrust) {
    @Override
    public String toString() {
        return "StoreSettings[" + name + "]";
    }
}
