package org.mcxloc.console.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.function.Supplier;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * The key of members' cursors. It is derived from the operator's token, so nodes that share a token agree on it. Without
 * a token it is random, and this node's alone.
 */
final class CursorKey {
    private static final int BITS = 256;
    private static final byte[] SALT = "mcxloc console cursor 1".getBytes(UTF_8);

    /** A member could test guesses at the token against a cursor, so each guess is made slow. */
    private static final int ROUNDS = 50_000;

    private final Supplier<Optional<String>> operatorsToken;
    private Optional<String> derivedFrom = Optional.empty();
    private SecretKey key = random();

    CursorKey(Supplier<Optional<String>> operatorsToken) {
        this.operatorsToken = operatorsToken;
    }

    synchronized SecretKey current() {
        Optional<String> token = operatorsToken.get();
        if (!token.equals(derivedFrom)) {
            key = token.map(CursorKey::derive).orElseGet(CursorKey::random);
            derivedFrom = token;
        }
        return key;
    }

    private static SecretKey derive(String token) {
        try {
            SecretKey derived = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(token.toCharArray(), SALT, ROUNDS, BITS));
            return new SecretKeySpec(derived.getEncoded(), "AES");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("the JDK lacks PBKDF2", e);
        }
    }

    private static SecretKey random() {
        byte[] bytes = new byte[BITS / Byte.SIZE];
        new SecureRandom().nextBytes(bytes);
        return new SecretKeySpec(bytes, "AES");
    }
}
