package org.mcxloc.token.jwt.internal;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.mcxloc.authorization.TokenVerifier.Invalid;
import org.mcxloc.authorization.TokenVerifier.Valid;
import org.mcxloc.authorization.TokenVerifier.Verdict;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.settings.TokenSettings;

/** A token that has the form of a JWT signed with a public key. No verdict quotes any of it. */
final class AccessToken {
    private static final int MAX_LENGTH = 32_768;
    private static final int MIN_RSA_BITS = 2048;
    private static final Duration NOT_BEFORE_LEEWAY = Duration.ofSeconds(30);

    private final SignedJWT jwt;

    private AccessToken(SignedJWT jwt) {
        this.jwt = jwt;
    }

    static Optional<AccessToken> parse(String token) {
        if (token.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        try {
            SignedJWT jwt = SignedJWT.parse(token.strip());
            JWSAlgorithm algorithm = jwt.getHeader().getAlgorithm();
            boolean asymmetric =
                    JWSAlgorithm.Family.RSA.contains(algorithm) || JWSAlgorithm.Family.EC.contains(algorithm);
            return asymmetric ? Optional.of(new AccessToken(jwt)) : Optional.empty();
        } catch (ParseException | RuntimeException e) {
            return Optional.empty();
        }
    }

    /** Only the given keys count: one that the header carries or points to (jwk, jku, x5c, x5u) is never looked at. */
    boolean isSignedBy(JWKSet keys) {
        return new JWKSelector(JWKMatcher.forJWSHeader(jwt.getHeader()))
                .select(keys).stream().anyMatch(this::isSignedBy);
    }

    private boolean isSignedBy(JWK key) {
        try {
            if (key instanceof RSAKey rsa) {
                return rsa.size() >= MIN_RSA_BITS && verifies(new RSASSAVerifier(rsa));
            }
            return key instanceof ECKey ec && verifies(new ECDSAVerifier(ec));
        } catch (JOSEException e) {
            return false;
        }
    }

    private boolean verifies(JWSVerifier verifier) throws JOSEException {
        return verifier.verify(jwt.getHeader(), jwt.getSigningInput(), jwt.getSignature());
    }

    /** What the claims prove, once the signature has been found good. */
    Verdict judge(McService service, TokenSettings settings, Instant now) {
        try {
            return judge(jwt.getJWTClaimsSet(), service, settings, now);
        } catch (ParseException e) {
            return new Invalid("a claim of the token has the wrong type");
        }
    }

    private static Verdict judge(JWTClaimsSet claims, McService service, TokenSettings settings, Instant now)
            throws ParseException {
        if (!settings.issuer().equals(claims.getIssuer())) {
            return new Invalid("the token is from another issuer");
        }
        if (claims.getExpirationTime() == null) {
            return new Invalid("the token has no exp");
        }
        // A binding ends at exp, so leeway here would only accept a token that binds nothing.
        Instant expires = claims.getExpirationTime().toInstant();
        if (!expires.isAfter(now)) {
            return new Invalid("the token has expired");
        }
        if (claims.getNotBeforeTime() != null
                && claims.getNotBeforeTime().toInstant().isAfter(now.plus(NOT_BEFORE_LEEWAY))) {
            return new Invalid("the token is not valid yet");
        }
        if (settings.audience()
                .filter(audience -> !claims.getAudience().contains(audience))
                .isPresent()) {
            return new Invalid("the token is for another audience");
        }
        String scope = scopeOf(service);
        if (!scopes(claims).contains(scope)) {
            return new Invalid("the token's scope lacks " + scope);
        }
        String client = claims.getStringClaim("client_id");
        if (client == null || client.isBlank()) {
            return new Invalid("the token has no client_id");
        }
        String claim = service.token() + "_id";
        try {
            return new Valid(new McId(Objects.requireNonNullElse(claims.getStringClaim(claim), "")), expires);
        } catch (IllegalArgumentException e) {
            return new Invalid("the token has no MC ID in " + claim);
        }
    }

    private static List<?> scopes(JWTClaimsSet claims) {
        Object scope = claims.getClaim("scope");
        if (scope instanceof String text) {
            return List.of(text.split(" ", -1));
        }
        return scope instanceof List<?> list ? list : List.of();
    }

    private static String scopeOf(McService service) {
        return switch (service) {
            case MCPTT -> "3gpp:mc:ptt_service";
            case MCVIDEO -> "3gpp:mc:video_service";
            case MCDATA -> "3gpp:mc:data_service";
        };
    }
}
