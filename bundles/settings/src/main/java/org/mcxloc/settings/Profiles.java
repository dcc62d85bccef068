package org.mcxloc.settings;

import java.util.Set;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.User;

/** The configurations that the operator wants clients to have. */
public interface Profiles {
    /** The Full configuration for a user in those groups, with a TriggerId on every trigger. */
    Configuration of(User user, Set<GroupId> groups);

    /** What {@link #of} gives when the operator has set nothing. */
    Configuration builtIn();
}
