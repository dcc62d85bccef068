package org.mcxloc.keys;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** An XML protection key (XPK), which is valid for its own party alone. It never prints its secret. */
public final class ProtectionKey {
    private static final int SECRET_BYTES = 16;

    private final Party party;
    private final int id;
    private final byte[] secret;

    /** Takes the four bytes of the XPK-ID as a number, and a secret of 16 bytes. */
    public ProtectionKey(Party party, int id, byte[] secret) {
        if (secret.length != SECRET_BYTES) {
            throw new IllegalArgumentException("a key must be 16 bytes, which is 32 hexadecimal digits");
        }
        this.party = party;
        this.id = id;
        this.secret = secret.clone();
    }

    /** Whose key it is. */
    public Party party() {
        return party;
    }

    /** The XPK-ID. */
    public int id() {
        return id;
    }

    /** A copy of the secret. */
    public byte[] secret() {
        return secret.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProtectionKey key
                && id == key.id
                && party.equals(key.party)
                && MessageDigest.isEqual(secret, key.secret);
    }

    @Override
    public int hashCode() {
        return 31 * party.hashCode() + id;
    }

    @Override
    public String toString() {
        return "ProtectionKey[%s, %08x]".formatted(party, id);
    }
}
