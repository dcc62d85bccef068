package org.mcxloc.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.mcxloc.model.Location;
import org.mcxloc.model.User;

/**
 * One report, as it is kept.
 *
 * @param location always with its timestamp: the time of measurement, else of receipt, in whole milliseconds
 */
public record Sighting(User user, boolean emergency, Location location) {
    /** Refuses a location with no timestamp, and cuts the timestamp to milliseconds. */
    public Sighting {
        location = location.withTimestamp(location.timestamp()
                .orElseThrow(() -> new IllegalArgumentException("a sighting needs a timestamp"))
                .truncatedTo(ChronoUnit.MILLIS));
    }

    /** When it was measured. */
    public Instant time() {
        return location.timestamp().orElseThrow();
    }
}
