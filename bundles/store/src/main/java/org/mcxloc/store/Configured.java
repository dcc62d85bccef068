package org.mcxloc.store;

import java.time.Instant;
import java.util.Optional;
import org.mcxloc.model.Configuration;

/**
 * A client's configuration.
 *
 * @param inForce all that the client was told, merged into one Full configuration
 * @param byUsers what authorised users asked for, merged; it outlives a change of the operator's profile
 * @param resendAt present until the client has confirmed it: the time from which it may be sent again
 */
public record Configured(Configuration inForce, Optional<Configuration> byUsers, Optional<Instant> resendAt) {}
