package org.mcxloc.model;

import java.util.Optional;

/**
 * Tells a client that it entered or left an area (TS 24.379 6.3.2.4).
 *
 * @param group the group whose area it is; empty for an emergency alert area
 */
public record AreaNotice(Optional<GroupId> group, boolean entered) {}
