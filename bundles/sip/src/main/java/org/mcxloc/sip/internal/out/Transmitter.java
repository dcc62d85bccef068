package org.mcxloc.sip.internal.out;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipApplicationSession;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McService;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.xml.Part;

/** Builds a MESSAGE and hands it to the container. It may block, so it is called on the next hop's lane. */
final class Transmitter {
    /** The outcome of a message that went by TCP only for its size and never left. Sent again, it goes by UDP. */
    static final int TRY_UDP = -1;

    /** The Warning of a response that our own host made. Its text is for people, and may change. */
    private static final Pattern HOST_WARNING = Pattern.compile("\\s*\\d{3}\\s+mcxloc\\s");

    /** A request that awaits its final response. */
    private record Attempt(CompletableFuture<Integer> outcome, String hop, boolean upgraded) {}

    /** RFC 3261 18.1.1. */
    private static final int MAX_UDP_BYTES = 1300;

    /** Room for what the container adds when it sends, chiefly the Via. */
    private static final int ADDED_BYTES = 100;

    private static final Duration SLOW_CONNECT = Duration.ofMillis(200);
    private static final Duration AVOID_TCP = Duration.ofSeconds(30);

    private final SipFactory factory;
    private final Map<String, Attempt> byCallId = new ConcurrentHashMap<>();

    /** Next hops that let a TCP connection hang, and until when it is not tried again. */
    private final Map<String, Instant> slowTcp = new ConcurrentHashMap<>();

    Transmitter(SipFactory factory) {
        this.factory = factory;
    }

    /** Sends the message, and gives its final status or {@link #TRY_UDP}. Whoever tires of waiting completes that. */
    CompletableFuture<Integer> send(Outbound.Envelope envelope, Addressing addressing, Part body)
            throws IOException, ServletParseException {
        String hop = addressing.route().orElseThrow();
        SipURI route = (SipURI) factory.createURI(hop);
        route.setLrParam(true);
        boolean overUdp = !route.isSecure()
                && "udp".equalsIgnoreCase(Objects.requireNonNullElse(route.getTransportParam(), "udp"));
        SipServletRequest request = build(envelope, addressing, body);
        if (overUdp && isLarge(request, hop) && mayTryTcp(hop)) {
            SipURI overTcp = (SipURI) route.clone();
            overTcp.setTransportParam("tcp");
            Instant start = Instant.now();
            try {
                return send(request, overTcp, new Attempt(new CompletableFuture<>(), hop, true));
            } catch (IOException refused) {
                if (Instant.now().isAfter(start.plus(SLOW_CONNECT))) {
                    avoidTcp(hop);
                }
                request = build(envelope, addressing, body);
            }
        }
        return send(request, route, new Attempt(new CompletableFuture<>(), hop, false));
    }

    void responded(SipServletResponse response) {
        Attempt attempt = byCallId.get(response.getCallId());
        if (attempt == null || response.getStatus() < SipServletResponse.SC_OK) {
            return;
        }
        if (attempt.upgraded
                && neverLeft(response.getStatus(), response::getRemoteAddr, response.getHeader("Warning"))) {
            avoidTcp(attempt.hop);
            attempt.outcome.complete(TRY_UDP);
        } else {
            attempt.outcome.complete(response.getStatus());
        }
    }

    /**
     * Whether a response stands for a transport error (RFC 3261 8.1.3.1), and is not the next hop's own refusal. JSR 289
     * gives a response that the container made no remote address; our host's has one, but names the host as its agent.
     */
    static boolean neverLeft(int status, Supplier<@Nullable String> remoteAddress, @Nullable String warning) {
        return status == SipServletResponse.SC_SERVICE_UNAVAILABLE
                && ((warning != null && HOST_WARNING.matcher(warning).lookingAt()) || remoteAddress.get() == null);
    }

    private void avoidTcp(String hop) {
        slowTcp.put(hop, Instant.now().plus(AVOID_TCP));
    }

    private static boolean isLarge(SipServletRequest request, String hop) {
        return request.toString().getBytes(StandardCharsets.UTF_8).length + hop.length() + ADDED_BYTES > MAX_UDP_BYTES;
    }

    private boolean mayTryTcp(String hop) {
        slowTcp.values().removeIf(Instant.now()::isAfter);
        return !slowTcp.containsKey(hop);
    }

    private CompletableFuture<Integer> send(SipServletRequest request, SipURI route, Attempt attempt)
            throws IOException {
        request.pushRoute(route);
        String callId = request.getCallId();
        byCallId.put(callId, attempt);
        CompletionStage<Integer> ended = attempt.outcome;
        ended.thenRun(() -> byCallId.remove(callId));
        try {
            request.send();
            return attempt.outcome;
        } catch (IOException | RuntimeException e) {
            byCallId.remove(callId);
            // No transaction will end this session, as one does for a request that went.
            SipApplicationSession session = request.getApplicationSession(false);
            if (session != null && session.isValid()) {
                session.invalidate();
            }
            throw new IOException("the container could not send it", e);
        }
    }

    private SipServletRequest build(Outbound.Envelope envelope, Addressing addressing, Part body)
            throws IOException, ServletParseException {
        McService service = envelope.service();
        String from = "<" + addressing.from().uri() + ">";
        SipServletRequest request = factory.createRequest(
                factory.createApplicationSession(),
                "MESSAGE",
                from,
                "<" + addressing.to().uri() + ">");
        if (envelope.kind() == Outbound.Kind.REPORT || envelope.kind() == Outbound.Kind.NOTICE) {
            request.addHeader("Accept-Contact", "*;+g.3gpp." + service.token() + ";require;explicit");
        }
        if (envelope.kind() != Outbound.Kind.REPORT) {
            request.addHeader(
                    "Accept-Contact",
                    "*;+g.3gpp.icsi-ref=\"" + service.icsi().replace(":", "%3A") + "\";require;explicit");
        }
        request.addHeader("P-Asserted-Identity", from);
        request.addHeader("P-Asserted-Service", service.icsi());
        request.setContent(body.content(), body.contentType());
        return request;
    }
}
