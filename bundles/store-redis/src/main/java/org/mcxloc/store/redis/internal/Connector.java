package org.mcxloc.store.redis.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.mcxloc.settings.RedisUri;
import org.mcxloc.settings.StoreSettings;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.ClientSetInfoConfig;
import redis.clients.jedis.Connection;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;

/** Opens connections as the settings say, and words their failures. */
final class Connector {
    private static final int MAX_REASON = 200;

    private final List<HostAndPort> seeds;
    private final JedisClientConfig config;
    private final String password;

    Connector(StoreSettings settings) throws IOException {
        RedisUri uri = uriOf(settings);
        seeds = uri.servers().stream()
                .map(server -> new HostAndPort(server.getHostString(), server.getPort()))
                .toList();
        password = uri.password();
        DefaultJedisClientConfig.Builder builder = DefaultJedisClientConfig.builder()
                .serverDefaultProtocol()
                .clientSetInfoConfig(ClientSetInfoConfig.DISABLED)
                .timeoutMillis((int) settings.redisTimeout().toMillis())
                .database(uri.database());
        if (!password.isEmpty()) {
            builder.user(uri.user().isEmpty() ? null : uri.user()).password(password);
        }
        if (uri.tls()) {
            secure(builder, settings.redisTrust());
        } else if (settings.redisTrust().isPresent()) {
            throw badUri("redisTrust is set, so it must start with rediss:// to use TLS");
        }
        config = builder.build();
    }

    List<HostAndPort> seeds() {
        return seeds;
    }

    int database() {
        return config.getDatabase();
    }

    Duration timeout() {
        return Duration.ofMillis(config.getSocketTimeoutMillis());
    }

    Connection open(HostAndPort address) {
        return new Connection(address, config);
    }

    /** Closes a connection, whatever state it is in. It frees a thread that is blocked on it. */
    static void drop(@Nullable Connection connection) {
        try {
            if (connection != null) {
                connection.forceDisconnect();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Connector.class).debug("A connection to Redis did not close cleanly", e);
        }
    }

    /** Says what went wrong at that server, without the password and without a key, which would name a user. */
    String explain(HostAndPort address, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null || cause.getSuppressed().length > 0) {
            cause = cause.getCause() != null ? cause.getCause() : cause.getSuppressed()[0];
        }
        String reason =
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        reason = (password.isEmpty() ? reason : reason.replace(password, "***"))
                .replaceAll("(?s)(mcxloc:|, with args).*", "")
                .replaceAll("\\p{Cntrl}", " ");
        return "Redis at " + address + ": "
                + reason.substring(0, Math.min(reason.length(), MAX_REASON)).strip();
    }

    // SslOptions, which Jedis prefers, reads key stores only, and an operator has a PEM file.
    @SuppressWarnings("deprecation")
    private static void secure(DefaultJedisClientConfig.Builder builder, Optional<Path> trust) throws IOException {
        SSLParameters parameters = new SSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        builder.ssl(true).sslParameters(parameters);
        if (trust.isPresent()) {
            builder.sslSocketFactory(trusting(trust.get()));
        }
    }

    private static SSLSocketFactory trusting(Path pem) throws IOException {
        try (InputStream in = Files.newInputStream(pem)) {
            KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
            authorities.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                authorities.setCertificateEntry("authority-" + authorities.size(), certificate);
            }
            if (authorities.size() == 0) {
                throw new IOException("it is empty");
            }
            TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            managers.init(authorities);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, managers.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw new IOException("redisTrust: " + pem + " cannot be read as PEM certificates: " + e.getMessage(), e);
        }
    }

    private static RedisUri uriOf(StoreSettings settings) throws IOException {
        try {
            return RedisUri.parse(settings.redisUri().orElse(""));
        } catch (IllegalArgumentException e) {
            throw badUri(String.valueOf(e.getMessage()));
        }
    }

    private static IOException badUri(String why) {
        return new IOException("redisUri cannot be used: " + why);
    }
}
