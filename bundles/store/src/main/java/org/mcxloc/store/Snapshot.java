package org.mcxloc.store;

import java.util.Optional;
import org.mcxloc.model.User;

/**
 * What a store holds of a user at one moment.
 *
 * @param latest of the sightings that locate the user, the one measured last
 * @param inEmergency whether the report measured last, with or without a location, is an emergency report
 */
public record Snapshot(User user, Optional<Sighting> latest, boolean inEmergency, ClientState state) {
    /** The snapshot of a user of whom nothing is kept. */
    public static Snapshot empty(User user) {
        return new Snapshot(user, Optional.empty(), false, ClientState.NONE);
    }
}
