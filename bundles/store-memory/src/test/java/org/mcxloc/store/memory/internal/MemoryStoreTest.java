package org.mcxloc.store.memory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;

import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.contract.LocationStoreContract;

class MemoryStoreTest extends LocationStoreContract {
    @Override
    protected LocationStore open(Clock clock) {
        return new MemoryStore(clock, () -> RETENTION, MemoryStore.HISTORY_BYTES);
    }

    @Test
    void aFloodingUserKeepsTheNewestOfItsShareAndTakesNothingFromOthers() {
        try (MemoryStore small = new MemoryStore(clock(), () -> RETENTION, 4000)) {
            put(small, sighting(LADDER, at(-2000), 1));
            for (int i = 0; i < 1000; i++) {
                put(small, sighting(ENGINE, at(i - 1000L), i));
            }

            assertThat(historyOf(small, ENGINE)).hasSizeBetween(10, 100).endsWith(sighting(ENGINE, at(-1), 999));
            assertThat(historyOf(small, LADDER)).hasSize(1);
        }
    }

    @Test
    void withNoRetentionOnlyTheLatestIsKept() {
        try (MemoryStore forgetful = new MemoryStore(clock(), () -> Duration.ZERO, 4000)) {
            assertThat(put(forgetful, sighting(ENGINE, at(0), 1)).latest()).isTrue();
            assertThat(historyOf(forgetful, ENGINE)).isEmpty();
        }
    }
}
