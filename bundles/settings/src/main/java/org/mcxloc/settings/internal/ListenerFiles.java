package org.mcxloc.settings.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcxloc.settings.HttpSettings;
import org.mcxloc.settings.KeyStoreFile;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TlsSettings;

/** Reads the two files that open a port: {@code mcxloc.http.cfg} and {@code mcxloc.tls.cfg}. */
final class ListenerFiles {
    static final String HTTP = "mcxloc.http.cfg";
    static final String TLS = "mcxloc.tls.cfg";

    private static final int STRONG_TOKEN_LENGTH = 16;
    private static final Pattern TOKEN = Pattern.compile("[!-~]+");
    private static final Pattern TILE_URL = Pattern.compile("https?://[\\w.{}:\\[\\]-]+/[^\\s\"<>]*");

    private ListenerFiles() {}

    static HttpSettings http(Source source, Findings findings) throws SettingsException {
        Section keys = CfgSyntax.flat(source, findings);
        HttpSettings http = new HttpSettings(
                keys.get("address", "127.0.0.1:8080", Addresses::socket),
                keys.optional("token", ListenerFiles::token),
                keyStore("keyStore", source, keys, findings),
                keys.optional("tileUrl", ListenerFiles::tileUrl),
                keys.optional("tileAttribution", text -> text));
        keys.refuseUnknownKeys();
        if (http.token().filter(token -> token.length() < STRONG_TOKEN_LENGTH).isPresent()) {
            findings.warn(
                    keys.lineOf("token"), "a token of under " + STRONG_TOKEN_LENGTH + " characters is easy to guess");
        }
        if (!keys.has("keyStore") && !http.address().getAddress().isLoopbackAddress()) {
            findings.warn(
                    keys.lineOf("address"),
                    "beyond loopback and without TLS (keyStore), tokens and positions travel in clear");
        }
        if (keys.has("token") || keys.has("keyStorePassword")) {
            source.warnIfExposed(findings, "a token or password");
        }
        return http;
    }

    static TlsSettings tls(Source source, Findings findings) throws SettingsException {
        Section keys = CfgSyntax.flat(source, findings);
        InetSocketAddress address = keys.get("address", "127.0.0.1:5061", Addresses::socket);
        Optional<KeyStoreFile> keyStore = keyStore("keyStore", source, keys, findings);
        Optional<KeyStoreFile> trustStore = keyStore("trustStore", source, keys, findings);
        boolean clientCertificates = keys.get("clientCertificates", "false", Values::flag);
        if (!keys.has("keyStore")) {
            findings.refuse(keys.lineOf("keyStore"), "keyStore must be set");
        }
        if (clientCertificates && !keys.has("trustStore")) {
            findings.warn(
                    keys.lineOf("clientCertificates"),
                    "with no trustStore, any public authority's certificate is accepted");
        }
        keys.refuseUnknownKeys();
        findings.throwIfRefused();
        source.warnIfExposed(findings, "a password");
        return new TlsSettings(address, keyStore.orElseThrow(), trustStore, clientCertificates);
    }

    private static Optional<KeyStoreFile> keyStore(String key, Source source, Section keys, Findings findings) {
        String passwordKey = key + "Password";
        String password = keys.optional(passwordKey, text -> text).orElse("");
        if (keys.has(passwordKey) && !keys.has(key)) {
            findings.refuse(keys.lineOf(passwordKey), passwordKey + " is set, but " + key + " is not");
        }
        return keys.optional(key, text -> {
            Path file = Values.existingFile(source, text);
            try {
                if (KeyStore.getInstance(file.toFile(), password.toCharArray()).size() == 0) {
                    throw new IllegalArgumentException(file + " holds no key or trusted certificate");
                }
            } catch (IOException | GeneralSecurityException e) {
                throw new IllegalArgumentException(
                        file + " is not a PKCS #12 file, or " + passwordKey + " is wrong", e);
            }
            return new KeyStoreFile(file, password);
        });
    }

    private static String token(String text) {
        if (!TOKEN.matcher(text).matches()) {
            throw new IllegalArgumentException("it must be ASCII with no spaces, since it travels in an HTTP header");
        }
        return text;
    }

    private static String tileUrl(String text) {
        if (!TILE_URL.matcher(text).matches() || !Stream.of("{z}", "{x}", "y}").allMatch(text::contains)) {
            throw new IllegalArgumentException("it must be an https or http URL that holds {z}, {x} and {y}");
        }
        return text;
    }
}
