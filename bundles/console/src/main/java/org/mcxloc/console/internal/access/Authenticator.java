package org.mcxloc.console.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.http.Exchange;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.settings.HttpSettings;

/** Tells from {@code Authorization: Bearer} who is asking (RFC 6750). */
public final class Authenticator {
    private static final Pattern BEARER = Pattern.compile("Bearer +(\\S.*)", Pattern.CASE_INSENSITIVE);

    private final Backend backend;
    private final Strangers strangers;

    /** An authenticator that follows the settings in force. */
    public Authenticator(Backend backend) {
        this.backend = backend;
        this.strangers = new Strangers(backend);
    }

    /** The viewer, or 401. */
    public Viewer identify(Exchange exchange) {
        Matcher bearer = BEARER.matcher(exchange.header("Authorization").orElse(""));
        if (!bearer.matches()) {
            strangers.refused(exchange.remoteAddress(), "no bearer token");
            throw unauthorized("This route needs the header Authorization: Bearer TOKEN.", "");
        }
        String token = bearer.group(1).strip();
        Optional<String> operators = backend.settings().http().flatMap(HttpSettings::token);
        if (operators.isPresent() && MessageDigest.isEqual(digest(token), digest(operators.get()))) {
            return new Viewer.Operator();
        }
        return member(token, exchange);
    }

    private Viewer member(String token, Exchange exchange) {
        Map<McService, McId> ids = new EnumMap<>(McService.class);
        Set<String> reasons = new LinkedHashSet<>();
        Instant expires = Instant.MAX;
        for (McService service : McService.values()) {
            TokenVerifier.Verdict verdict =
                    Backend.await(backend.operations.get().verify(service, token), "the token verifier");
            if (verdict instanceof TokenVerifier.Valid valid && valid.expires().isAfter(backend.now())) {
                ids.put(service, valid.id());
                expires = Collections.min(List.of(expires, valid.expires()));
            } else {
                reasons.add(verdict instanceof TokenVerifier.Invalid invalid ? invalid.reason() : "it has expired");
            }
        }
        if (ids.isEmpty()) {
            strangers.refused(exchange.remoteAddress(), "bad token: " + String.join("; ", reasons));
            throw unauthorized("The token is not valid.", ", error=\"invalid_token\"");
        }
        return new Viewer.Member(ids, expires);
    }

    private static Problem unauthorized(String detail, String error) {
        return new Problem(401, detail, Map.of("WWW-Authenticate", "Bearer realm=\"mcxloc\"" + error));
    }

    /** Comparing digests takes the same time whatever the lengths are. */
    private static byte[] digest(String token) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
