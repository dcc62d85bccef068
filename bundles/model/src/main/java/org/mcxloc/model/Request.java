package org.mcxloc.model;

import java.util.Optional;

/**
 * A request for location.
 *
 * @param refresh whether a stored location will not do
 */
public record Request(String requestId, boolean refresh, Optional<LocationFilter> filter) implements LocationInfo {}
