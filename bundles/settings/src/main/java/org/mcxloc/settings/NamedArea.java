package org.mcxloc.settings;

import java.util.Optional;
import org.mcxloc.model.Area;
import org.mcxloc.model.GroupId;

/**
 * A feature of {@code areas.geojson}.
 *
 * @param group present just when the kind is {@code GROUP}
 */
public record NamedArea(String id, Kind kind, Optional<GroupId> group, Area area) {
    /** What crossing the area's border causes. */
    public enum Kind {
        /** Nothing: it serves filters and profiles. */
        PLAIN,
        /** A notice to anyone. */
        EMERGENCY_ALERT,
        /** A notice to the group's members. */
        GROUP
    }
}
