package org.mcxloc.client.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.Trigger;

/** The adaptive trigger of TS 24.379 F.3.3, bullet 3 m. Its origin is the time of the last report. */
public final class AdaptiveWatch {
    /** The client was seen beyond MinDistance, and looks again at the end of PersistencePeriod. */
    private record Recheck(Trigger.Pace pace, Instant at) {}

    private @Nullable Recheck recheck;

    /** Whether the trigger fires now, that far from the last report. */
    public boolean fires(Trigger.Pace pace, Instant origin, Instant now, double metres) {
        if (!now.isBefore(timeLimit(pace, origin))) {
            return true;
        }
        if (pace.minDistanceMetres().isEmpty() || now.isBefore(origin.plus(pace.minPeriod()))) {
            recheck = null;
            return false;
        }
        int limit = pace.minDistanceMetres().getAsInt();
        if (recheck == null || !recheck.pace().equals(pace)) {
            recheck = metres > limit ? new Recheck(pace, now.plus(pace.persistencePeriod())) : null;
        }
        if (recheck == null || now.isBefore(recheck.at())) {
            return false;
        }
        recheck = null;
        return metres >= limit;
    }

    /** When it has to look again even if the client does not move. */
    public Instant nextDeadline(Trigger.Pace pace, Instant origin, Instant now) {
        Instant watchFrom = origin.plus(pace.minPeriod());
        if (now.isBefore(watchFrom)) {
            return watchFrom;
        }
        Instant limit = timeLimit(pace, origin);
        return recheck != null && recheck.at().isAfter(now) && recheck.at().isBefore(limit) ? recheck.at() : limit;
    }

    /** Starts again, after a report. */
    public void reset() {
        recheck = null;
    }

    private static Instant timeLimit(Trigger.Pace pace, Instant origin) {
        return origin.plus(pace.minPeriod()).plus(pace.persistencePeriod()).plus(pace.additionalTime());
    }
}
