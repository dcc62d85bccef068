package org.mcxloc.token.jwt.internal;

import com.nimbusds.jose.jwk.JWKSet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A JWKS in a file. It is read again each second that it is used, and whenever a token fits none of its keys. */
final class KeyFile implements KeySource {
    private static final Logger LOG = LoggerFactory.getLogger(KeyFile.class);
    private static final Duration FRESH = Duration.ofSeconds(1);

    private final Path file;
    private final Clock clock;
    private Instant readAt = Instant.EPOCH;
    private byte[] contents = {};
    private CompletableFuture<JWKSet> keys;

    KeyFile(Path file, Clock clock) {
        this.file = file;
        this.clock = clock;
        keys = CompletableFuture.failedFuture(new IOException(file + " is empty"));
    }

    @Override
    public synchronized CompletableFuture<JWKSet> current() {
        return Duration.between(readAt, clock.instant()).abs().compareTo(FRESH) < 0 ? keys : refreshed();
    }

    @Override
    public synchronized CompletableFuture<JWKSet> refreshed() {
        readAt = clock.instant();
        try {
            byte[] bytes = TextFiles.bytes(file.toString(), file, 1);
            if (!Arrays.equals(bytes, contents)) {
                contents = bytes;
                keys = CompletableFuture.completedFuture(KeySource.parse(bytes));
            }
        } catch (SettingsException e) {
            if (contents.length > 0) {
                LOG.error("No token can be verified: {}", e.getMessage());
            }
            // Whoever removes the file withdraws its keys.
            contents = new byte[0];
            keys = CompletableFuture.failedFuture(new IOException(e.getMessage(), e));
        } catch (IOException e) {
            LOG.error("Edit refused, and the last good keys stay in force: {}: {}", file, e.getMessage());
            if (keys.isCompletedExceptionally()) {
                keys = CompletableFuture.failedFuture(new IOException(file + ": " + e.getMessage(), e));
            }
        }
        return keys;
    }
}
