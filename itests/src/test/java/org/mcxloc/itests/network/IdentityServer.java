package org.mcxloc.itests.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** Issues access tokens as an identity management server does, with nothing but the JDK. */
final class IdentityServer {
    private static final String ISSUER = "https://idms.a.test";

    private final KeyPair keys;

    IdentityServer() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            keys = generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Makes the server trust this issuer. */
    Testbed trustedBy(Testbed bed) {
        byte[] modulus = ((RSAPublicKey) keys.getPublic()).getModulus().toByteArray();
        String unsigned = encode(Arrays.copyOfRange(modulus, modulus.length - 256, modulus.length));
        return bed.write("mcxloc.token.cfg", "issuer = " + ISSUER, "jwks = jwks.json")
                .write("jwks.json", json("{'keys':[{'kty':'RSA','kid':'k1','e':'AQAB','n':'" + unsigned + "'}]}"));
    }

    /** An info body with a token that lasts an hour. */
    Body credentials(String service, User user) {
        return credentials(service, token(service, user, Duration.ofHours(1)));
    }

    static Body credentials(String service, String token) {
        return Documents.info(service, """
                <%1$s-access-token type="Normal"><%1$sString>%2$s</%1$sString></%1$s-access-token>\
                <%1$s-client-id type="Normal"><%1$sString>urn:uuid:0b1e7a52-93c4-4d0e-8a67-52f1c9d3e804</%1$sString></%1$s-client-id>""".formatted(service, token));
    }

    String token(String service, User user, Duration lifetime) {
        String claims =
                json("{'iss':'%s','exp':%d,'client_id':'radio','%s_id':'%s','scope':'openid 3gpp:mc:%s_service'}"
                        .formatted(
                                ISSUER,
                                Instant.now().plus(lifetime).getEpochSecond(),
                                service,
                                user.mcId(),
                                service.substring(2)));
        String signed =
                encode(json("{'alg':'RS256','kid':'k1'}").getBytes(UTF_8)) + "." + encode(claims.getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.getPrivate());
            signature.update(signed.getBytes(UTF_8));
            return signed + "." + encode(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
