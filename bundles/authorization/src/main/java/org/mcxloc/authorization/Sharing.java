package org.mcxloc.authorization;

import java.util.Set;
import org.mcxloc.model.McId;

/** With whom a user shares location. A later release may add kinds: take one that you do not know for nobody. */
public sealed interface Sharing {
    /** With requesters who have a group in common with the user. */
    record Groups() implements Sharing {}

    /** With everyone who may ask. */
    record Everyone() implements Sharing {}

    /** With these users; with nobody when there are none. */
    record Only(Set<McId> users) implements Sharing {
        /** Copies the set. */
        public Only {
            users = Set.copyOf(users);
        }
    }
}
