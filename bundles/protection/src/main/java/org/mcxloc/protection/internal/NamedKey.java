package org.mcxloc.protection.internal;

import java.util.List;
import java.util.Optional;
import javax.crypto.SecretKey;

/**
 * A key that is ready for one purpose.
 *
 * @param name the base64 of its XPK-ID, as a KeyName holds it
 */
public record NamedKey(String name, SecretKey secret) {
    /** The keys that a message may have used, given the name in it, if any. */
    static List<NamedKey> matching(List<NamedKey> keys, Optional<String> name) {
        return name.isEmpty()
                ? keys
                : keys.stream()
                        .filter(key -> key.name.equals(name.get().strip()))
                        .toList();
    }

    /** Leaves the secret out: even its hash code says something of it. */
    @Override
    public String toString() {
        return "NamedKey[" + name + "]";
    }
}
