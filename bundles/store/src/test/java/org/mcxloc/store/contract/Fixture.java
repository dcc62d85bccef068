package org.mcxloc.store.contract;

import java.time.Instant;
import org.mcxloc.model.Impu;
import org.mcxloc.model.User;
import org.mcxloc.store.LocationStore;

/** What the parts of the contract share. */
interface Fixture {
    User ENGINE = Samples.user("engine-1");
    User LADDER = Samples.user("ladder-2");
    Impu RADIO = Samples.impu("radio-1");

    /** The store under test, empty at the start of each test. */
    LocationStore store();

    /** The same store as another node sees it. */
    LocationStore otherNode();

    TestClock clock();

    /** The time that many seconds from now. */
    default Instant at(long seconds) {
        return clock().instant().plusSeconds(seconds);
    }

    /** The two nodes in turn. */
    default LocationStore node(int turn) {
        return turn % 2 == 0 ? store() : otherNode();
    }
}
