package org.mcxloc.client;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import org.mcxloc.client.internal.Bodies;
import org.mcxloc.client.internal.Timers;
import org.mcxloc.model.Impu;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.wire.Info;

/** Sends one client's requests to its server, with the headers that the standard gives each. */
final class ServerLink {
    private static final int ATTEMPTS = 3;
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(1);

    private final Transport transport;
    private final Bodies bodies;
    private final McService service;
    private final Impu identity;
    private final Impu server;
    private final boolean assertIdentity;

    ServerLink(
            Transport transport, Bodies bodies, McService service, Impu identity, Impu server, boolean assertIdentity) {
        this.transport = transport;
        this.bodies = bodies;
        this.service = service;
        this.identity = identity;
        this.server = server;
        this.assertIdentity = assertIdentity;
    }

    /** TS 24.379 13.3.4.2. It is sent once: a later attempt should carry a later position. */
    CompletableFuture<Transport.Response> report(Report report) {
        String tag = "*;+g.3gpp." + service.token() + ";require;explicit";
        return send("MESSAGE", Map.of("Accept-Contact", tag), () -> bodies.report(report), 1);
    }

    /** TS 24.379 13.3.2.2 and 13.3.3.2. */
    CompletableFuture<Void> ask(List<McId> targets, LocationInfo document) {
        String icsi = "*;+g.3gpp.icsi-ref=\"" + service.icsi().replace(":", "%3A") + "\";require;explicit";
        return send("MESSAGE", Map.of("Accept-Contact", icsi), () -> bodies.about(targets, document), ATTEMPTS)
                .thenAccept(accepted -> {});
    }

    /** RFC 3903: credentials make or change a publication, and an entity tag alone refreshes or removes it. */
    CompletableFuture<Transport.Response> publish(
            Optional<Info> credentials, Optional<String> entityTag, long expires) {
        Map<String, String> headers = new HashMap<>(Map.of("Event", "poc-settings", "Expires", Long.toString(expires)));
        entityTag.ifPresent(tag -> headers.put("SIP-If-Match", tag));
        return send(
                "PUBLISH",
                headers,
                () -> credentials.isEmpty() ? Bodies.Body.NONE : bodies.authorisation(credentials.get()),
                ATTEMPTS);
    }

    /** What went wrong, without the wrapper that a future puts around it. */
    static IOException causeOf(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        return cause instanceof IOException io ? io : new IOException(cause);
    }

    private CompletableFuture<Transport.Response> send(
            String method, Map<String, String> own, Content content, int attempts) {
        Bodies.Body body;
        try {
            body = content.write();
        } catch (IOException | IllegalArgumentException e) {
            return CompletableFuture.failedFuture(e);
        }
        Map<String, String> headers = new HashMap<>(own);
        String standing = assertIdentity ? "P-Asserted-" : "P-Preferred-";
        headers.put(standing + "Identity", "<" + identity + ">");
        headers.put(standing + "Service", service.icsi());
        if (body.content().hasRemaining()) {
            headers.put("Content-Type", body.type());
        }
        return attempt(new Transport.Message(method, identity, server, headers, body.content()), attempts);
    }

    private CompletableFuture<Transport.Response> attempt(Transport.Message request, int attempts) {
        return transport.send(request).thenCompose(response -> {
            if (response.status() / 100 == 2) {
                return CompletableFuture.completedFuture(response);
            }
            RefusedException refusal = new RefusedException(response);
            Optional<Duration> pause = refusal.retryAfter().filter(asked -> asked.compareTo(LONGEST_RETRY) <= 0);
            if (attempts == 1 || pause.isEmpty()) {
                return CompletableFuture.failedFuture(refusal);
            }
            CompletableFuture<Boolean> waited = new CompletableFuture<>();
            Future<?> unused = Timers.after(pause.get(), () -> waited.complete(true));
            return waited.thenCompose(over -> attempt(request, attempts - 1));
        });
    }

    private interface Content {
        Bodies.Body write() throws IOException;
    }
}
