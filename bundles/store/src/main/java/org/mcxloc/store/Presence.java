package org.mcxloc.store;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.model.GroupId;

/**
 * Where a user stands towards the emergency alert areas, or towards one group's areas.
 *
 * @param group empty for the emergency alert areas
 * @param areaIds the areas that the user is in; empty after leaving the last, until the client confirms the notice
 * @param resendAt present until the client has confirmed the notice: the time from which it may be sent again
 */
public record Presence(Optional<GroupId> group, Set<String> areaIds, Optional<Instant> resendAt) {
    /** Copies the set. */
    public Presence {
        areaIds = Set.copyOf(areaIds);
    }
}
