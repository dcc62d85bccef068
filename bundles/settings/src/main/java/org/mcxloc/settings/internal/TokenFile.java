package org.mcxloc.settings.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TokenSettings;

/** Reads {@code mcxloc.token.cfg}. */
final class TokenFile {
    static final String NAME = "mcxloc.token.cfg";

    private static final Pattern URL = Pattern.compile("(?i)file:|[a-z]+://");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1]");

    private TokenFile() {}

    static TokenSettings read(Source source, Findings findings) throws SettingsException {
        Section keys = CfgSyntax.flat(source, findings);
        Optional<String> issuer = keys.required("issuer", text -> text);
        Optional<URI> jwks = keys.required("jwks", text -> jwks(source, text));
        Optional<String> audience = keys.optional("audience", text -> text);
        Duration timeout = keys.get("timeoutMillis", "3000", Values.millis(1, 30_000));
        keys.refuseUnknownKeys();
        findings.throwIfRefused();
        URI where = jwks.orElseThrow();
        if (where.getScheme().equals("file") && !Files.isReadable(Path.of(where))) {
            findings.warn(keys.lineOf("jwks"), Path.of(where) + " cannot be read, so no token can be verified");
        } else if (where.getScheme().equals("http")
                && !LOOPBACK.matcher(where.getHost()).matches()) {
            findings.warn(keys.lineOf("jwks"), "without https, whoever is on the path can replace the keys");
        }
        return new TokenSettings(issuer.orElseThrow(), where, audience, timeout);
    }

    private static URI jwks(Source source, String text) {
        if (!URL.matcher(text).lookingAt()) {
            return source.resolve(text).toUri();
        }
        String rule = "it must be a file, or an https or http URL with a host and no password";
        int colon = text.indexOf(':');
        URI uri;
        try {
            uri = new URI(text.substring(0, colon).toLowerCase(Locale.ROOT) + text.substring(colon));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(rule, e);
        }
        if (uri.getScheme().equals("file")) {
            return (uri.isOpaque() ? source.resolve(uri.getSchemeSpecificPart()) : Path.of(uri)).toUri();
        }
        if (!uri.getScheme().matches("https?") || uri.getHost() == null || uri.getUserInfo() != null) {
            throw new IllegalArgumentException(rule);
        }
        return uri;
    }
}
