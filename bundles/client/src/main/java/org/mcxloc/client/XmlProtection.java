package org.mcxloc.client;

import java.util.List;
import org.mcxloc.keys.ProtectionKey;

/**
 * How a client protects what it exchanges with its server (TS 24.379 6.6). It matches the client's rows in the server's
 * {@code keys.csv}.
 *
 * @param keys what arrives may use any of them, and what is sent uses the first
 * @param encrypt whether positions and identities are sent encrypted
 * @param sign whether bodies are sent signed, and refused unless they arrive signed
 * @param deriveKeys whether the keys that encrypt and sign are derived from the XPK, as the server does by default
 */
public record XmlProtection(List<ProtectionKey> keys, boolean encrypt, boolean sign, boolean deriveKeys) {
    /** Refuses an empty list of keys. */
    public XmlProtection {
        if (keys.isEmpty()) {
            throw new IllegalArgumentException("XML protection needs a key");
        }
        keys = List.copyOf(keys);
    }
}
