package org.mcxloc.protection.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mcxloc.xml.protection.ProtectionException;
import org.mcxloc.xml.protection.XmlStreams;

/** A URI attribute in its encrypted form, which is itself a SIP URI. */
final class EncryptedUri {
    private static final String SCHEME = "sip:";
    private static final String ALGORITHM = "128-aes-gcm";

    private EncryptedUri() {}

    static String encrypt(String uri, ValueCipher cipher) {
        byte[] sealed = cipher.encrypt(uri);
        return SCHEME + Base64Text.encode(Arrays.copyOfRange(sealed, ValueCipher.IV_BYTES, sealed.length))
                + ";iv=" + Base64Text.encode(Arrays.copyOf(sealed, ValueCipher.IV_BYTES))
                + ";key-id=" + cipher.keyName()
                + ";alg=" + ALGORITHM + "@" + XmlStreams.ENCRYPTED_URI_HOST;
    }

    static String decrypt(String encrypted, ValueCipher cipher) throws ProtectionException {
        Map<String, String> fields = fields(encrypted);
        byte[] iv = Base64Text.decode(fields.getOrDefault("iv", ""));
        byte[] rest = Base64Text.decode(fields.getOrDefault(SCHEME, ""));
        if (iv.length != ValueCipher.IV_BYTES
                || !fields.getOrDefault("alg", ALGORITHM).equalsIgnoreCase(ALGORITHM)) {
            throw ValueCipher.failure();
        }
        byte[] sealed =
                ByteBuffer.allocate(iv.length + rest.length).put(iv).put(rest).array();
        String uri = cipher.decrypt(sealed, Optional.ofNullable(fields.get("key-id")));
        if (XmlStreams.isEncryptedUri(uri) || uri.chars().anyMatch(c -> c < ' ' || c >= 0xFFFE)) {
            throw ValueCipher.failure();
        }
        return uri;
    }

    static Optional<String> keyName(String encrypted) {
        return Optional.ofNullable(fields(encrypted).get("key-id"));
    }

    /** The parameters by name, and the ciphertext under the scheme. Empty if it is malformed. */
    private static Map<String, String> fields(String encrypted) {
        String uri = encrypted.strip();
        if (!uri.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return Map.of();
        }
        String[] pieces = uri.substring(SCHEME.length(), uri.lastIndexOf('@')).split(";", 5);
        Map<String, String> fields = new HashMap<>(Map.of(SCHEME, pieces[0]));
        for (int i = 1; i < pieces.length; i++) {
            String[] pair = pieces[i].split("=", 2);
            if (pair.length < 2 || fields.put(pair[0].toLowerCase(Locale.ROOT), pair[1]) != null) {
                return Map.of();
            }
        }
        return fields;
    }
}
