package org.mcxloc.keys;

import org.mcxloc.model.McId;

/** The other end of a hop. */
public sealed interface Party {
    /** A client, whose key is its CSK. */
    record Client(McId id) implements Party {}

    /** A partner server, named as in {@code mcxloc.peer-NAME.cfg}, whose key is the SPK. */
    record Partner(String name) implements Party {}
}
