package org.mcxloc.procedures.port;

import java.util.List;
import java.util.Optional;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;

/**
 * A request or configuration that concerns a list of users.
 *
 * @param callingUser whom the info body names; it counts only when a partner says it
 * @param targets distinct; empty when the list is absent or holds no usable entry
 */
public record Order<T extends LocationInfo>(T document, Optional<McId> callingUser, List<McId> targets) {}
