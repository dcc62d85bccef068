package org.mcxloc.model;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** What a client is to report, and the least time between two reports. */
public record RequestedLocation(Set<Field> fields, Duration minimumInterval) {
    /** A part of a location that can be asked for. */
    public enum Field {
        /** The serving E-UTRAN cell. */
        SERVING_ECGI,
        /** The other E-UTRAN cells that the client hears. */
        NEIGHBOURING_ECGI,
        /** The serving MBMS service area. */
        MBMS_SERVICE_AREA,
        /** The serving MBSFN area. */
        MBSFN_AREA,
        /** The {@link Coordinate}. */
        COORDINATE,
        /** The serving NR cell. */
        SERVING_NCGI,
        /** The other NR cells that the client hears. */
        NEIGHBOURING_NCGI,
        /** The 5G MBS frequency selection area. */
        MBS_AREA,
        /** The {@link Velocity}. */
        BEARING_AND_SPEED
    }

    /** Copies the set, and refuses an interval under a second. */
    public RequestedLocation {
        // Set.copyOf would iterate in another order in each process.
        fields = Collections.unmodifiableSet(fields.isEmpty() ? EnumSet.noneOf(Field.class) : EnumSet.copyOf(fields));
        Ranges.check((double) minimumInterval.toSeconds(), 1, Integer.MAX_VALUE, "a minimum interval in seconds");
    }

    RequestedLocation updatedBy(RequestedLocation update) {
        Set<Field> all = new HashSet<>(fields);
        all.addAll(update.fields);
        return new RequestedLocation(all, update.minimumInterval);
    }
}
