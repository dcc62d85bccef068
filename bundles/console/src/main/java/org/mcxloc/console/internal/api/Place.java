package org.mcxloc.console.internal.api;

import java.util.Optional;
import org.mcxloc.model.McService;

/**
 * How far a walk through the fleet has come.
 *
 * @param cursor the store's own, which may name a user; empty at the start of the service
 */
record Place(McService service, Optional<String> cursor) {}
