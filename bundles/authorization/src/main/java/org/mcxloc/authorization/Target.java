package org.mcxloc.authorization;

import org.mcxloc.model.User;

/**
 * The user whose consent is sought.
 *
 * @param inEmergency whether the user's latest report is an emergency report
 */
public record Target(User user, boolean inEmergency) {}
