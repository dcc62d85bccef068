package org.mcxloc.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** Signs users' access tokens. */
final class Issuer {
    private static final String NAME = "https://idms.a.test";
    private static final KeyPair KEYS = keys();

    private Issuer() {}

    static void trustedBy(Testbed bed) {
        RSAPublicKey key = (RSAPublicKey) KEYS.getPublic();
        bed.write(
                "jwks.json",
                "{\"keys\": [{\"kty\": \"RSA\", \"kid\": \"k1\", \"n\": \"%s\", \"e\": \"%s\"}]}"
                        .formatted(unsigned(key.getModulus()), unsigned(key.getPublicExponent())));
        bed.write("mcxloc.token.cfg", "issuer = " + NAME, "jwks = jwks.json");
    }

    /** A token for MCPTT alone. */
    static String token(User user) {
        return token(user, Duration.ofHours(1));
    }

    static String token(User user, Duration life) {
        String claims = """
                {"iss": "%s", "exp": %d, "client_id": "console", "mcptt_id": "%s", "scope": "3gpp:mc:ptt_service"}""".formatted(NAME, Instant.now().plus(life).getEpochSecond(), user.mcId());
        String signed =
                base64("{\"alg\": \"RS256\", \"kid\": \"k1\"}".getBytes(UTF_8)) + "." + base64(claims.getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(KEYS.getPrivate());
            signature.update(signed.getBytes(UTF_8));
            return signed + "." + base64(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static KeyPair keys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String unsigned(BigInteger number) {
        byte[] bytes = number.toByteArray();
        return base64(Arrays.copyOfRange(bytes, bytes[0] == 0 ? 1 : 0, bytes.length));
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
