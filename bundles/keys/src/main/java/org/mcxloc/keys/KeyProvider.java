package org.mcxloc.keys;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Supplies keys. The service of highest ranking is used; the one that reads {@code keys.csv} has the lowest. It is called
 * on SIP threads, so it answers from memory. Which parties must be protected is still said by {@code keys.csv}.
 */
@ConsumerType
public interface KeyProvider {
    /** The party's keys. What arrives may use any of them, and what is sent uses the first. */
    List<ProtectionKey> keysOf(Party party);

    /** The keys with that XPK-ID, for a service authorisation, whose sender is not known until it is decrypted. */
    List<ProtectionKey> keysWithId(int id);
}
