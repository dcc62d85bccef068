package org.mcxloc.settings;

import java.util.Set;
import org.mcxloc.keys.KeyProvider;
import org.mcxloc.keys.Party;

/** {@code keys.csv}: which parties must be protected, and the keys that the operator provisioned. */
public interface Keys extends KeyProvider {
    /** Whether the party must never be sent a position in clear. */
    boolean encrypts(Party party);

    /** Whether messages to and from the party must be signed. */
    boolean signs(Party party);

    /** The parties that have a row. */
    Set<Party> parties();
}
