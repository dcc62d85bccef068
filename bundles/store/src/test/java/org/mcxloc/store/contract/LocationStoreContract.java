package org.mcxloc.store.contract;

import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.mcxloc.store.LocationStore;

/**
 * What every {@link LocationStore} must do, as JUnit 5 tests. Extend it and implement {@link #open}. It needs JUnit
 * Jupiter, AssertJ and Awaitility on the test class path.
 */
public abstract class LocationStoreContract
        implements ReportContract, HistoryContract, StateContract, WaiterContract, EventContract {
    /** How long the store under test must keep history. */
    public static final Duration RETENTION = Duration.ofDays(1);

    private final TestClock clock = new TestClock();
    private LocationStore store;
    private LocationStore otherNode;

    /**
     * Opens an empty store that reads all its times from the clock and keeps history for {@link #RETENTION}. If it is
     * {@link AutoCloseable}, it is closed after the test.
     */
    protected abstract LocationStore open(Clock clock) throws Exception;

    /** Opens a second node on the same data. A store that nodes cannot share leaves this as it is. */
    protected LocationStore openOtherNode(Clock clock) throws Exception {
        return store;
    }

    @Override
    public final LocationStore store() {
        return store;
    }

    @Override
    public final LocationStore otherNode() {
        return otherNode;
    }

    @Override
    public final TestClock clock() {
        return clock;
    }

    @BeforeEach
    final void openNodes() throws Exception {
        store = open(clock);
        otherNode = openOtherNode(clock);
    }

    @AfterEach
    final void closeNodes() throws Exception {
        for (LocationStore node : new LinkedHashSet<>(Arrays.asList(store, otherNode))) {
            if (node instanceof AutoCloseable closeable) {
                closeable.close();
            }
        }
    }
}
