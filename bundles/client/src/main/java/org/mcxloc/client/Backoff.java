package org.mcxloc.client;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** The pauses between attempts that keep failing. */
final class Backoff {
    private static final long FIRST_MILLIS = 2000;
    private static final int MAX_DOUBLINGS = 5;

    /** Without it, a server that keeps saying Retry-After: 0 would be asked again as fast as it can refuse. */
    private static final long LEAST_MILLIS = 1000;

    private final AtomicInteger failures = new AtomicInteger();

    /**
     * What the server asked for, or else a pause that doubles up to about a minute. Up to a quarter is added at random, so
     * that a fleet which was refused together does not return together.
     */
    Duration after(IOException failure) {
        long doubled = FIRST_MILLIS << failures.getAndUpdate(count -> Math.min(MAX_DOUBLINGS, count + 1));
        long asked = failure instanceof RefusedException refusal
                ? refusal.retryAfter().map(Duration::toMillis).orElse(doubled)
                : doubled;
        long millis = Math.max(LEAST_MILLIS, asked);
        return Duration.ofMillis(millis + ThreadLocalRandom.current().nextLong(millis / 4 + 1));
    }

    void reset() {
        failures.set(0);
    }
}
