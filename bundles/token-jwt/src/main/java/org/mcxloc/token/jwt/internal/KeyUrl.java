package org.mcxloc.token.jwt.internal;

import com.nimbusds.jose.jwk.JWKSet;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A JWKS at a URL. Callers share one fetch, and no thread that verifies waits for it. */
final class KeyUrl implements KeySource {
    private static final Logger LOG = LoggerFactory.getLogger(KeyUrl.class);
    private static final Duration FRESH = Duration.ofMinutes(5);
    private static final Duration USABLE_IN_OUTAGE = Duration.ofHours(1);

    /** Anyone can present a token with an unknown key, and must not be able to make us hammer the issuer. */
    private static final Duration BETWEEN_FETCHES = Duration.ofSeconds(5);

    private final URI url;
    private final Duration timeout;
    private final ScheduledExecutorService threads;
    private final Clock clock;
    private JWKSet keys = new JWKSet();
    private Instant fetchedAt = Instant.EPOCH;
    private Instant failedAt = Instant.EPOCH;
    private Instant refreshedAt = Instant.EPOCH;
    private CompletableFuture<JWKSet> latest = CompletableFuture.completedFuture(keys);

    /** It needs two threads: one fetches, and the other ends a fetch that overruns. */
    KeyUrl(URI url, Duration timeout, ScheduledExecutorService threads, Clock clock) {
        this.url = url;
        this.timeout = timeout;
        this.threads = threads;
        this.clock = clock;
    }

    @Override
    public synchronized CompletableFuture<JWKSet> current() {
        JWKSet cached = keys;
        if (within(FRESH, fetchedAt)) {
            return CompletableFuture.completedFuture(cached);
        }
        boolean outage = failedAt.isAfter(fetchedAt);
        CompletableFuture<JWKSet> fetched = fetch();
        if (!within(USABLE_IN_OUTAGE, fetchedAt)) {
            return fetched;
        }
        return outage ? CompletableFuture.completedFuture(cached) : fetched.exceptionally(failure -> cached);
    }

    @Override
    public synchronized CompletableFuture<JWKSet> refreshed() {
        if (within(BETWEEN_FETCHES, refreshedAt)) {
            return latest;
        }
        refreshedAt = clock.instant();
        return fetch();
    }

    private CompletableFuture<JWKSet> fetch() {
        if (latest.isDone() && !within(BETWEEN_FETCHES, failedAt)) {
            CompletableFuture<JWKSet> download = new CompletableFuture<>();
            threads.execute(() -> download(download));
            latest = download.whenComplete(this::record);
        }
        return latest;
    }

    private synchronized void record(@Nullable JWKSet fetched, @Nullable Throwable failure) {
        if (fetched != null) {
            keys = fetched;
            fetchedAt = clock.instant();
        } else {
            failedAt = clock.instant();
            LOG.warn("{}", failure == null ? "" : failure.getMessage());
        }
    }

    private void download(CompletableFuture<JWKSet> result) {
        try {
            HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setUseCaches(false);
            connection.setConnectTimeout((int) timeout.toMillis());
            connection.setReadTimeout((int) timeout.toMillis());
            connection.setRequestProperty("Accept", "application/jwk-set+json, application/json");
            connection.setRequestProperty("Connection", "close");
            // The read time-out starts again with each byte, so by itself it lets a slow server go on for ever.
            Future<?> watchdog = threads.schedule(
                    () -> {
                        result.completeExceptionally(
                                failure(new IOException("no answer in " + timeout.toMillis() + " ms")));
                        connection.disconnect();
                    },
                    timeout.toMillis(),
                    TimeUnit.MILLISECONDS);
            try {
                result.complete(read(connection));
            } finally {
                watchdog.cancel(false);
                connection.disconnect();
            }
        } catch (IOException | RuntimeException e) {
            result.completeExceptionally(failure(e));
        }
    }

    private static JWKSet read(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        if (status != HttpURLConnection.HTTP_OK) {
            throw new IOException("status " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""));
        }
        try (InputStream body = connection.getInputStream()) {
            return KeySource.parse(body.readNBytes(MAX_BYTES + 1));
        }
    }

    private IOException failure(Exception cause) {
        return new IOException("the JWKS at " + url.getHost() + " cannot be fetched: " + cause.getMessage(), cause);
    }

    private boolean within(Duration span, Instant since) {
        return Duration.between(since, clock.instant()).abs().compareTo(span) < 0;
    }
}
