package org.mcxloc.client;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcxloc.client.internal.Timers;
import org.mcxloc.model.wire.Info;

/** Makes a binding by PUBLISH, keeps it alive and removes it (TS 24.379 7.2.2, RFC 3903). */
final class Authorisation {
    private static final long FOR_EVER = 4_294_967_295L;
    private static final long LONGEST_REFRESH_SECONDS = 3600;
    private static final int UNKNOWN_ENTITY_TAG = 412;

    /** A publication that the server holds, and the token with which it was made. */
    private record Publication(String entityTag, String token) {}

    private final ServerLink link;
    private final String clientId;
    private final ClientListener listener;
    private final Backoff backoff = new Backoff();

    private @Nullable Supplier<String> tokens;
    private @Nullable Future<?> timer;
    private Optional<Publication> publication = Optional.empty();

    /** The last exchange. Each waits for the one before, since each needs its entity tag. */
    private CompletableFuture<Void> exchange = CompletableFuture.completedFuture(null);

    private boolean backingOff;
    private boolean stopped;

    Authorisation(ServerLink link, String clientId, ClientListener listener) {
        this.link = link;
        this.clientId = clientId;
        this.listener = listener;
    }

    /** If this first exchange fails, the caller hears of it and nothing is tried again. */
    synchronized CompletableFuture<Void> start(Supplier<String> source) {
        if (stopped) {
            return CompletableFuture.failedFuture(new IOException("the client has logged off"));
        }
        return enqueue(() -> publish(source));
    }

    /** For a server that has forgotten the binding. Tells whether this client makes its own. */
    synchronized boolean renewNow() {
        if (tokens != null && exchange.isDone() && !backingOff) {
            publication = Optional.empty();
            renewAfter(Duration.ZERO);
        }
        return tokens != null;
    }

    synchronized CompletableFuture<Void> stop() {
        stopped = true;
        cancelTimer();
        return enqueue(this::unpublish);
    }

    private synchronized CompletableFuture<Void> enqueue(Supplier<CompletableFuture<Void>> next) {
        exchange = exchange.exceptionally(failure -> null).thenCompose(before -> next.get());
        return exchange.copy();
    }

    private CompletableFuture<Void> publish(Supplier<String> source) {
        return CompletableFuture.supplyAsync(source)
                .thenCompose(token -> send(token, held())
                        .exceptionallyCompose(failure -> isForgotten(failure)
                                ? send(token, Optional.empty())
                                : CompletableFuture.failedFuture(failure))
                        .thenAccept(response -> published(source, token, response)));
    }

    private CompletableFuture<Transport.Response> send(String token, Optional<Publication> before) {
        boolean sameToken = before.filter(held -> held.token().equals(token)).isPresent();
        Info credentials = new Info(
                Optional.of(token), Optional.empty(), Optional.empty(), Optional.of(clientId), Optional.empty());
        return link.publish(
                sameToken ? Optional.empty() : Optional.of(credentials), before.map(Publication::entityTag), FOR_EVER);
    }

    private synchronized void published(Supplier<String> source, String token, Transport.Response response) {
        tokens = source;
        backingOff = false;
        backoff.reset();
        publication = Optional.ofNullable(response.headers().get("SIP-ETag")).map(tag -> new Publication(tag, token));
        String expires = response.headers().getOrDefault("Expires", "");
        long granted = expires.matches("\\d{1,10}") ? Long.parseLong(expires) : FOR_EVER;
        renewAfter(Duration.ofSeconds(Math.max(1, Math.min(LONGEST_REFRESH_SECONDS, granted / 2))));
    }

    private synchronized void renew() {
        Supplier<String> source = tokens;
        if (source != null && !stopped) {
            enqueue(() -> publish(source)).exceptionally(failure -> {
                Timers.soon(() -> renewalFailed(ServerLink.causeOf(failure)));
                return null;
            });
        }
    }

    private void renewalFailed(IOException cause) {
        synchronized (this) {
            backingOff = true;
            renewAfter(backoff.after(cause));
        }
        listener.failed(cause);
    }

    private CompletableFuture<Void> unpublish() {
        Optional<String> entityTag;
        synchronized (this) {
            entityTag = publication.map(Publication::entityTag);
            publication = Optional.empty();
        }
        CompletableFuture<Void> nothingBound = CompletableFuture.completedFuture(null);
        if (entityTag.isEmpty()) {
            return nothingBound;
        }
        return link.publish(Optional.empty(), entityTag, 0)
                .thenAccept(removed -> {})
                .exceptionallyCompose(
                        failure -> isForgotten(failure) ? nothingBound : CompletableFuture.failedFuture(failure));
    }

    private synchronized Optional<Publication> held() {
        return publication;
    }

    private synchronized void renewAfter(Duration delay) {
        cancelTimer();
        if (!stopped) {
            timer = Timers.after(delay, this::renew);
        }
    }

    private synchronized void cancelTimer() {
        if (timer != null) {
            timer.cancel(false);
        }
    }

    private static boolean isForgotten(Throwable failure) {
        return ServerLink.causeOf(failure) instanceof RefusedException refusal
                && refusal.status() == UNKNOWN_ENTITY_TAG;
    }
}
