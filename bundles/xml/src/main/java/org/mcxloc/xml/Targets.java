package org.mcxloc.xml;

import java.util.List;
import org.mcxloc.model.McId;

/**
 * The users that a resource list names.
 *
 * @param ids each once, in the order of the document
 * @param unreadable how many entries were dropped
 * @param encrypted whether an encrypted URI was met, which is in neither of the others
 */
public record Targets(List<McId> ids, int unreadable, boolean encrypted) {
    public Targets {
        ids = List.copyOf(ids);
    }
}
