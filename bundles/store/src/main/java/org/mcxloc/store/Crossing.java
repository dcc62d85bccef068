package org.mcxloc.store;

import java.time.Instant;
import java.util.Optional;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.User;

/** A user entered or left an emergency alert area or a group's area, whose {@code group} is then present. */
public record Crossing(User user, String areaId, Optional<GroupId> group, boolean entered, Instant time) {}
