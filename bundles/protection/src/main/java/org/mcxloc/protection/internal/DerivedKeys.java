package org.mcxloc.protection.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.xml.protection.Hop;

/** Derives the keys for encrypting and for signing from an XPK, and remembers the latest ones. */
public final class DerivedKeys {
    private static final String HMAC = "HmacSHA256";
    private static final byte CONFIDENTIALITY = 0x51;
    private static final byte INTEGRITY = 0x52;
    private static final int KEY_BYTES = 16;

    /** Each key has one slot, chosen by its hash, and pushes out the one before: bounded, and with no lock. */
    private static final int SLOTS = 1 << 14;

    private final AtomicReferenceArray<@Nullable Pair> recent = new AtomicReferenceArray<>(SLOTS);

    private record Source(ProtectionKey key, String user, boolean derive) {}

    private record Pair(Source source, NamedKey encrypting, NamedKey signing) {}

    /** The confidentiality key for each of the hop's keys. */
    public List<NamedKey> forEncrypting(Hop hop) {
        return hop.keys().stream().map(key -> pair(key, hop).encrypting()).toList();
    }

    /** The integrity key for each of the hop's keys. */
    public List<NamedKey> forSigning(Hop hop) {
        return hop.keys().stream().map(key -> pair(key, hop).signing()).toList();
    }

    private Pair pair(ProtectionKey key, Hop hop) {
        Source source = new Source(key, hop.user(), hop.deriveKeys());
        int slot = Math.floorMod(source.hashCode(), SLOTS);
        Pair pair = recent.get(slot);
        if (pair == null || !pair.source().equals(source)) {
            String name = Base64.getEncoder()
                    .encodeToString(
                            ByteBuffer.allocate(Integer.BYTES).putInt(key.id()).array());
            pair = new Pair(
                    source,
                    new NamedKey(name, new SecretKeySpec(derive(source, CONFIDENTIALITY), "AES")),
                    new NamedKey(name, new SecretKeySpec(derive(source, INTEGRITY), HMAC)));
            recent.set(slot, pair);
        }
        return pair;
    }

    private static byte[] derive(Source source, byte purpose) {
        if (!source.derive()) {
            return source.key().secret();
        }
        byte[] user = source.user().getBytes(UTF_8);
        ByteBuffer input = ByteBuffer.allocate(1 + user.length + Short.BYTES + Integer.BYTES + Short.BYTES)
                .put(purpose)
                .put(user)
                .putShort((short) user.length)
                .putInt(source.key().id())
                .putShort((short) Integer.BYTES);
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(source.key().secret(), HMAC));
            byte[] output = mac.doFinal(input.array());
            return Arrays.copyOfRange(output, output.length - KEY_BYTES, output.length);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no " + HMAC, e);
        }
    }
}
