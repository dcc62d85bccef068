package org.mcxloc.store.memory.internal;

import java.time.Clock;
import java.time.Duration;
import org.mcxloc.store.LocationStore;

/** Opens the real memory store outside OSGi, on a test's clock. */
public final class MemoryStores {
    private MemoryStores() {}

    public static LocationStore open(Clock clock) {
        return new MemoryStore(clock, () -> Duration.ofDays(1), MemoryStore.HISTORY_BYTES);
    }
}
