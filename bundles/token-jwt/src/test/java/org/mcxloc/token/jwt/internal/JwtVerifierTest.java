package org.mcxloc.token.jwt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.PlainObject;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.authorization.TokenVerifier.Invalid;
import org.mcxloc.authorization.TokenVerifier.Valid;
import org.mcxloc.authorization.TokenVerifier.Verdict;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.settings.TokenSettings;

class JwtVerifierTest {
    private static final String ISSUER = "https://idms.test";
    private static final Instant START = Instant.ofEpochSecond(2_000_000_000);
    private static final Valid VALID = new Valid(new McId("sip:engine-1@mc.test"), START.plusSeconds(86_400));

    private static RSAKey rsa;
    private static ECKey next;

    @TempDir
    Path etc;

    private final AtomicInteger fetches = new AtomicInteger();
    private volatile Instant now = START;
    private volatile Optional<TokenSettings> settings;
    private volatile HttpHandler answer;
    private Path file;
    private HttpServer issuer;
    private JwtVerifier verifier;

    @BeforeAll
    static void makeKeys() throws JOSEException {
        rsa = new RSAKeyGenerator(2048).keyID("first").generate();
        next = new ECKeyGenerator(Curve.P_256).keyID("next").generate();
    }

    @BeforeEach
    void start() throws IOException {
        file = Files.writeString(etc.resolve("jwks.json"), new JWKSet(rsa).toString());
        use(file.toUri(), Duration.ofSeconds(20));
        InstantSource time = () -> now;
        verifier = new JwtVerifier(() -> settings, time.withZone(ZoneOffset.UTC));
        issuer = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer.createContext("/", exchange -> {
            fetches.incrementAndGet();
            answer.handle(exchange);
        });
        issuer.start();
        serve(200, new JWKSet(rsa).toString());
    }

    @AfterEach
    void stop() {
        verifier.close();
        issuer.stop(0);
    }

    @Test
    void aGoodTokenProvesItsIdentityForItsOwnServiceAlone() throws Exception {
        assertThat(verify(token(rsa))).isEqualTo(VALID);
        assertThat(verifier.verify(McService.MCVIDEO, token(rsa))
                        .toCompletableFuture()
                        .get())
                .isEqualTo(new Invalid("the token's scope lacks 3gpp:mc:video_service"));
    }

    @ParameterizedTest
    @CsvSource({
        "iss, https://other.test, another issuer",
        "iss, , another issuer",
        "exp, , no exp",
        "exp, 1999999999, expired",
        "exp, tomorrow, wrong type",
        "nbf, 2000000031, not valid yet",
        "scope, , scope lacks",
        "scope, 3gpp:mc:ptt_service_x, scope lacks",
        "client_id, , no client_id",
        "mcptt_id, , no MC ID",
        "mcptt_id, engine-1, no MC ID"
    })
    void aBadClaimIsNamed(String claim, String value, String reason) throws Exception {
        Map<String, Object> claims = claims();
        claims.compute(claim, (name, old) -> value != null && value.matches("\\d+") ? Long.valueOf(value) : value);
        assertThat(verify(sign(header(rsa), claims, new RSASSASigner(rsa))))
                .isInstanceOfSatisfying(
                        Invalid.class, invalid -> assertThat(invalid.reason()).contains(reason));
    }

    @Test
    void anAudienceCountsOnlyWhenOneIsSet() throws Exception {
        settings = Optional.of(new TokenSettings(ISSUER, file.toUri(), Optional.of("mcxloc"), Duration.ofSeconds(1)));
        assertThat(verify(token(rsa))).isEqualTo(new Invalid("the token is for another audience"));
        Map<String, Object> claims = claims();
        claims.putAll(Map.of(
                "aud", List.of("other", "mcxloc"), "scope", List.of("3gpp:mc:ptt_service"), "nbf", 2_000_000_030));
        assertThat(verify(sign(header(rsa), claims, new RSASSASigner(rsa)))).isEqualTo(VALID);
    }

    @Test
    void onlyTheIssuersOwnAsymmetricKeysCount() throws Exception {
        serve(200, new JWKSet(next).toString());
        String good = token(rsa);
        List<String> tokens = List.of(
                "",
                "a.b.c",
                "bnVsbA.e30.AA",
                "x".repeat(100_000),
                new PlainObject(new Payload(claims())).serialize(),
                good.substring(0, good.length() - 8) + "AAAAAAAA",
                sign(
                        new JWSHeader.Builder(JWSAlgorithm.HS256).keyID("first"),
                        claims(),
                        new MACSigner(rsa.toPublicKey().getEncoded())),
                sign(
                        header(next).jwk(next.toPublicJWK()).jwkURL(url()).x509CertURL(url()),
                        claims(),
                        new ECDSASigner(next)));
        for (String token : tokens) {
            assertThat(verify(token)).isInstanceOf(Invalid.class);
        }
        assertThat(fetches).hasValue(0);
    }

    @Test
    void withoutSettingsEveryTokenIsInvalid() throws Exception {
        settings = Optional.empty();
        assertThat(verify(token(rsa))).isInstanceOf(Invalid.class);
    }

    @Test
    void theFileIsFollowedThroughRotationABadEditAndRemoval() throws Exception {
        assertThat(verify(token(rsa))).isEqualTo(VALID);
        Files.writeString(file, "\uFEFF" + new JWKSet(next));
        assertThat(verify(token(next))).isEqualTo(VALID);
        assertThat(verify(token(rsa))).isInstanceOf(Invalid.class);
        Files.writeString(file, "{\"keys\":[");
        now = now.plusSeconds(2);
        assertThat(verify(token(next))).isEqualTo(VALID);
        Files.delete(file);
        now = now.plusSeconds(2);
        assertThatThrownBy(() -> verify(token(next))).hasMessageContaining("does not exist");
    }

    @Test
    void aUrlIsCachedAndAnUnknownKeyFetchesItAgainAtALimitedRate() throws Exception {
        use(url(), Duration.ofSeconds(20));
        assertThat(List.of(verify(token(rsa)), verify(token(rsa)))).containsOnly(VALID);
        assertThat(fetches).hasValue(1);
        serve(200, new JWKSet(next).toString());
        assertThat(verify(token(next))).isEqualTo(VALID);
        for (int i = 0; i < 10; i++) {
            assertThat(verify(token(rsa))).isInstanceOf(Invalid.class);
        }
        assertThat(fetches).hasValue(2);
        serve(200, new JWKSet(rsa).toString());
        now = now.plusSeconds(301);
        assertThat(verify(token(next))).as("a withdrawn key").isInstanceOf(Invalid.class);
    }

    @Test
    void cachedKeysOutlastAShortOutageButNotALongOne() throws Exception {
        use(url(), Duration.ofSeconds(20));
        verify(token(rsa));
        serve(503, "busy");
        now = START.plusSeconds(600);
        assertThat(verify(token(rsa))).isEqualTo(VALID);
        now = START.plusSeconds(3601);
        assertThatThrownBy(() -> verify(token(rsa))).hasMessageContaining("status 503");
        serve(200, new JWKSet(rsa).toString());
        now = now.plusSeconds(6);
        assertThat(verify(token(rsa))).isEqualTo(VALID);
    }

    @Test
    void aRedirectAnOversizedSetAndSilenceFailTheStage() throws Exception {
        use(url(), Duration.ofSeconds(20));
        serve(302, "moved");
        assertThatThrownBy(() -> verify(token(rsa))).hasMessageContaining("redirects are not followed");
        assertThat(fetches).hasValue(1);
        now = now.plusSeconds(6);
        serve(200, " ".repeat(1 << 20) + new JWKSet(rsa));
        assertThatThrownBy(() -> verify(token(rsa))).hasMessageContaining("larger than 1 MiB");
        use(url(), Duration.ofMillis(200));
        answer = exchange -> exchange.sendResponseHeaders(200, 0);
        assertThatThrownBy(() -> verify(token(rsa))).hasMessageContaining("cannot be fetched");
    }

    private void use(URI jwks, Duration timeout) {
        settings = Optional.of(new TokenSettings(ISSUER, jwks, Optional.empty(), timeout));
    }

    private URI url() {
        return URI.create("http://localhost:" + issuer.getAddress().getPort() + "/jwks");
    }

    private void serve(int status, String body) {
        answer = exchange -> {
            exchange.getResponseHeaders().add("Location", url() + "-moved");
            exchange.sendResponseHeaders(status, 0);
            try (OutputStream out = exchange.getResponseBody()) {
                out.write(body.getBytes(UTF_8));
            }
        };
    }

    private Verdict verify(String token) throws Exception {
        return verifier.verify(McService.MCPTT, token).toCompletableFuture().get(30, TimeUnit.SECONDS);
    }

    private static Map<String, Object> claims() {
        return new HashMap<>(Map.of(
                "iss",
                ISSUER,
                "exp",
                VALID.expires().getEpochSecond(),
                "client_id",
                "radio",
                "mcptt_id",
                "sip:engine-1@mc.test",
                "scope",
                "openid 3gpp:mc:ptt_service"));
    }

    private static JWSHeader.Builder header(JWK key) {
        return new JWSHeader.Builder(key instanceof RSAKey ? JWSAlgorithm.RS256 : JWSAlgorithm.ES256)
                .keyID(key.getKeyID());
    }

    private static String token(JWK key) throws JOSEException {
        return sign(
                header(key),
                claims(),
                key instanceof RSAKey pair ? new RSASSASigner(pair) : new ECDSASigner(key.toECKey()));
    }

    private static String sign(JWSHeader.Builder header, Map<String, Object> claims, JWSSigner signer)
            throws JOSEException {
        JWSObject token = new JWSObject(header.build(), new Payload(claims));
        token.sign(signer);
        return token.serialize();
    }
}
