package org.mcxloc.store;

import java.time.Instant;
import java.util.Optional;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;

/**
 * A request that waits for a report about one user, from the user's client or from the user's partner server.
 *
 * @param id unique among all nodes
 * @param requestId the requester's own RequestId
 * @param deadline when the wait runs out, in whole milliseconds
 */
public record Waiter(
        String id,
        McId requester,
        ReplyTo replyTo,
        String requestId,
        Optional<LocationFilter> filter,
        Instant deadline) {}
