package org.mcxloc.model;

import java.util.List;
import java.util.Optional;

/**
 * A location report.
 *
 * @param reportId the RequestId of the request that it answers
 * @param triggerIds the triggers that fired
 * @param reportingUser whom it is about, when a server sends it
 */
public record Report(
        boolean emergency,
        Optional<String> reportId,
        List<String> triggerIds,
        Optional<McId> reportingUser,
        Location location)
        implements LocationInfo {
    /** Copies the list. */
    public Report {
        triggerIds = List.copyOf(triggerIds);
    }
}
