package org.mcxloc.authorization;

import java.util.List;
import java.util.Set;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;

/**
 * What the operator says of a user, for all three services.
 *
 * @param impus standing bindings, one for each device that needs no service authorisation
 */
public record DirectoryEntry(McId id, List<Impu> impus, Set<GroupId> groups, Set<Right> rights, Sharing sharing) {
    /** Copies the collections. */
    public DirectoryEntry {
        impus = List.copyOf(impus);
        groups = Set.copyOf(groups);
        rights = Set.copyOf(rights);
    }
}
