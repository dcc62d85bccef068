package org.mcxloc.xml.protection;

import java.util.List;
import org.mcxloc.keys.ProtectionKey;

/**
 * How bodies are protected between us and one party.
 *
 * @param keys the party's own; what arrives may use any, and what is sent uses the first
 * @param user the name in the key derivation: the client's MC ID or, between servers, the sender's PSI
 * @param deriveKeys false to use the keys as they are
 * @param encrypt whether to encrypt what is sent
 * @param sign whether to sign what is sent, and to require a signature over every XML part that arrives
 */
public record Hop(List<ProtectionKey> keys, String user, boolean deriveKeys, boolean encrypt, boolean sign) {
    public Hop {
        keys = List.copyOf(keys);
    }
}
