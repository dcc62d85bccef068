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
        SERVING_ECGI,
        NEIGHBOURING_ECGI,
        MBMS_SERVICE_AREA,
        MBSFN_AREA,
        COORDINATE,
        SERVING_NCGI,
        NEIGHBOURING_NCGI,
        MBS_AREA,
        BEARING_AND_SPEED
    }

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
