package org.mcxloc.client;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mcxloc.client.internal.Bodies;
import org.mcxloc.client.internal.Rejection;
import org.mcxloc.client.internal.Timers;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Impu;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.User;
import org.mcxloc.model.wire.Info;

/** Takes what the server sends to one client: configurations, requests, others' reports and area notices. */
final class Inbox implements Transport.Receiver {
    private static final Transport.Response OK = new Transport.Response(200, Map.of());
    private static final Transport.Response BUSY = new Transport.Response(500, Map.of("Retry-After", "1"));
    private static final Pattern IDENTITY = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|<([^>]*)>|(\\w+:[^\\s,<]+)");

    private final User user;
    private final Impu server;
    private final Bodies bodies;
    private final Reporter reporter;
    private final Inquiries inquiries;
    private final ClientListener listener;

    Inbox(User user, Impu server, Bodies bodies, Reporter reporter, Inquiries inquiries, ClientListener listener) {
        this.user = user;
        this.server = server;
        this.bodies = bodies;
        this.reporter = reporter;
        this.inquiries = inquiries;
        this.listener = listener;
    }

    @Override
    public Transport.Response receive(Transport.Message request) {
        try {
            Optional<Bodies.Content> content =
                    bodies.read(request.headers().getOrDefault("Content-Type", ""), request.bytes());
            if (content.isEmpty()) {
                McService service = user.service();
                return new Transport.Response(
                        415,
                        Map.of("Accept", service.locationType() + ", " + service.infoType() + ", multipart/mixed"));
            }
            checkParties(request, content.get());
            return take(content.get());
        } catch (Rejection rejection) {
            Timers.guarded(() -> listener.rejected(rejection.reason()));
            String text = rejection.reason().replaceAll("[^ -~]|[\"\\\\]", "'");
            return new Transport.Response(rejection.status(), Map.of("Warning", "399 client \"" + text + "\""));
        }
    }

    private void checkParties(Transport.Message request, Bodies.Content content) throws Rejection {
        List<Impu> asserted = identities(request.headers().getOrDefault("P-Asserted-Identity", ""));
        // TS 24.379 13.2.3.1 gives a request no asserted identity. That is safe, since the answer goes to the server.
        boolean plainRequest = asserted.isEmpty()
                && content.document().filter(Request.class::isInstance).isPresent()
                && content.info().flatMap(Info::notice).isEmpty();
        if (!asserted.contains(server) && !plainRequest) {
            String sender = asserted.isEmpty() ? "has no asserted identity" : "is from " + asserted.get(0);
            throw new Rejection(403, "the message " + sender + ", and this client's server is " + server);
        }
        if (content.info()
                .flatMap(Info::requestUri)
                .filter(id -> !id.equals(user.id()))
                .isPresent()) {
            throw new Rejection(404, "the message is for a user other than " + user.id());
        }
    }

    private Transport.Response take(Bodies.Content content) throws Rejection {
        LocationInfo document = content.document().orElse(null);
        if (document instanceof Configuration configuration) {
            Configuration inForce = configure(configuration);
            Timers.guarded(() -> listener.configured(inForce, content.info().flatMap(Info::callingUser)));
        } else if (document instanceof Request request) {
            if (!reporter.answerSoon(request)) {
                return BUSY;
            }
        } else if (document instanceof Report report) {
            Timers.guarded(() -> listener.located(report));
            inquiries.received(report);
        }
        Optional<AreaNotice> notice = content.info().flatMap(Info::notice);
        boolean taken = notice.isEmpty() || Timers.guarded(() -> listener.areaCrossed(notice.get()));
        return taken ? OK : new Transport.Response(500, Map.of());
    }

    private Configuration configure(Configuration configuration) throws Rejection {
        try {
            return reporter.configure(configuration);
        } catch (IllegalArgumentException e) {
            throw new Rejection(413, String.valueOf(e.getMessage()));
        }
    }

    /** The URIs of a P-Asserted-Identity. One inside a display name is only text. */
    private static List<Impu> identities(String header) throws Rejection {
        try {
            return IDENTITY.matcher(header)
                    .results()
                    .map(match -> match.group(1) != null ? match.group(1) : match.group(2))
                    .filter(Objects::nonNull)
                    .map(Impu::new)
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new Rejection(400, "P-Asserted-Identity: " + e.getMessage());
        }
    }
}
