package org.mcxloc.sip.internal.in;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import javax.servlet.sip.SipServletRequest;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Published;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.sip.RequestHandler;
import org.mcxloc.store.Device;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Part;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** A client's PUBLISH of its service settings (TS 24.379 7.3.3, RFC 3903). */
@Component(service = RequestHandler.class, property = SipEndpoint.OWN)
public final class PublishHandler implements RequestHandler {
    static final String EVENT = "poc-settings";

    private static final String SETTINGS = "application/poc-settings+xml";
    private static final Duration DEFAULT_LIFETIME = Duration.ofHours(1);

    private final Home home;
    private final ParticipatingFunction function;
    private final Responder responder;
    private final CredentialsReader reader;

    @Activate
    public PublishHandler(
            @Reference Home home,
            @Reference ParticipatingFunction function,
            @Reference Responder responder,
            @Reference CredentialsReader reader) {
        this.home = home;
        this.function = function;
        this.responder = responder;
        this.reader = reader;
    }

    @Override
    public Set<String> methods() {
        return Set.of("PUBLISH");
    }

    @Override
    public boolean handle(SipServletRequest request) throws IOException {
        responder.serve(
                request,
                "publish",
                exchange -> publish(exchange)
                        .thenApply(published -> Reply.ok(
                                published.accepted(),
                                Map.of(
                                        "SIP-ETag", published.entityTag(),
                                        // Stacks keep Expires in 31 bits, and RFC 3903 lets the server shorten it.
                                        "Expires",
                                                Long.toString(Math.min(
                                                        published.lifetime().toSeconds(), Integer.MAX_VALUE))))));
        return true;
    }

    private CompletionStage<Published> publish(Exchange exchange) throws BadBodyException {
        reader.requireCore(exchange);
        SipServletRequest request = exchange.request();
        if (!Objects.requireNonNullElse(request.getHeader("Event"), "")
                .split(";", 2)[0]
                .strip()
                .equalsIgnoreCase(EVENT)) {
            throw new RefusedException(Refusal.UNSUPPORTED_EVENT, "the only event is " + EVENT);
        }
        ServerSettings server = home.settings().server();
        // A client may assert a tel URI first, but requests reach it more surely at its sip URI.
        List<Device> devices = exchange.origin().asserted().stream()
                .sorted(Comparator.comparing(impu -> impu.uri().startsWith("tel:")))
                .map(impu -> exchange.origin().device(impu, server))
                .toList();
        if (devices.isEmpty()) {
            throw function.refuse(
                    Optional.empty(),
                    exchange.origin().address().getHostAddress(),
                    "authorise",
                    Refusal.AUTHORISATION_FAILED,
                    "no identity is asserted");
        }
        Duration lifetime = Headers.expires(request).orElse(DEFAULT_LIFETIME);
        List<Part> parts = exchange.parts(server.limits());
        for (Part part : parts) {
            if (part.mediaType().equals(SETTINGS)) {
                Codec.requireWellFormed(part);
            }
        }
        String entityTag = request.getHeader("SIP-If-Match");
        if (entityTag != null && lifetime.isZero()) {
            return function.republish(devices, entityTag.strip(), Optional.empty(), lifetime);
        }
        List<Credentials> credentials = reader.read(exchange, devices.get(0).impu(), parts);
        if (credentials.size() > 1) {
            throw new RefusedException(Refusal.BAD_REQUEST, "a PUBLISH authorises one service");
        }
        if (entityTag != null) {
            return function.republish(
                    devices, entityTag.strip(), credentials.stream().findFirst(), lifetime);
        }
        if (credentials.isEmpty()) {
            throw new RefusedException(
                    parts.isEmpty() ? Refusal.BAD_REQUEST : Refusal.UNSUPPORTED_BODY,
                    "a first PUBLISH needs an info body with an access token");
        }
        return function.publish(devices.get(0), credentials.get(0), lifetime);
    }
}
