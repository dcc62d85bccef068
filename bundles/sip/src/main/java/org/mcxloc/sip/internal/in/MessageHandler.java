package org.mcxloc.sip.internal.in;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.servlet.sip.SipServletRequest;
import org.mcxloc.keys.Party;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Impu;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Peer;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.sip.EmbeddedReports;
import org.mcxloc.sip.RequestHandler;
import org.mcxloc.sip.internal.wire.Meters;
import org.mcxloc.sip.internal.wire.Protections;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.ProtectionException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reports, requests and configurations, in a MESSAGE of their own or, for a report, in any other request. */
@Component(
        service = {RequestHandler.class, EmbeddedReports.class},
        property = SipEndpoint.OWN)
public final class MessageHandler implements RequestHandler, EmbeddedReports {
    private static final Set<String> METHODS = Set.of("MESSAGE");

    private final Home home;
    private final ParticipatingFunction function;
    private final Responder responder;
    private final Protections protections;
    private final Meters meters;

    @Activate
    public MessageHandler(
            @Reference Home home,
            @Reference ParticipatingFunction function,
            @Reference Responder responder,
            @Reference Protections protections,
            @Reference Meters meters) {
        this.home = home;
        this.function = function;
        this.responder = responder;
        this.protections = protections;
        this.meters = meters;
    }

    @Override
    public Set<String> methods() {
        return METHODS;
    }

    @Override
    public boolean handle(SipServletRequest request) throws IOException {
        responder.serve(request, "message", exchange -> take(exchange, false));
        return true;
    }

    @Override
    public CompletionStage<Outcome> submit(SipServletRequest request) {
        return embedded(request, () -> Headers.asserted(request));
    }

    @Override
    public CompletionStage<Outcome> submit(SipServletRequest request, Impu sender) {
        return embedded(request, () -> List.of(sender));
    }

    private CompletionStage<Outcome> embedded(SipServletRequest request, Supplier<List<Impu>> asserted) {
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        Consumer<Reply> finish = reply -> {
            reply.afterwards().run();
            responder.aside(() -> outcome.complete(new Outcome(reply.status(), reply.headers())));
        };
        try {
            responder.attempt(
                    new Exchange(request, "embedded", asserted.get()), exchange -> take(exchange, true), finish);
        } catch (IOException | RuntimeException e) {
            finish.accept(responder.refusals().to(e));
        }
        return outcome;
    }

    private CompletionStage<Reply> take(Exchange exchange, boolean reportOnly) throws BadBodyException {
        ServerSettings server = home.settings().server();
        Codec codec = new Codec(server.arcRadiusMetres());
        List<Part> parts = exchange.parts(server.limits());
        McService service = LocationBodies.serviceOf(parts, codec);
        exchange.concerns(service);
        return function.asSender(service, exchange.origin(), sender -> {
                    LocationBodies bodies = read(sender, parts, codec, reportOnly);
                    bodies.location()
                            .dropped()
                            .forEach(dropped -> meters.get().droppedField(service, dropped.element()));
                    LocationInfo document = bodies.location().value();
                    if (document instanceof Report report) {
                        exchange.is("report");
                        return function.report(sender, report);
                    }
                    if (reportOnly) {
                        throw new RefusedException(Refusal.UNSUPPORTED_BODY, "the location body is no report");
                    }
                    if (document instanceof Request request) {
                        exchange.is("request");
                        return function.request(sender, bodies.order(request, server.limits()));
                    }
                    exchange.is("configuration");
                    return function.configure(sender, bodies.order((Configuration) document, server.limits()));
                })
                .thenApply(Reply::ok);
    }

    private LocationBodies read(Sender sender, List<Part> parts, Codec codec, boolean reportOnly) {
        Party party;
        String keyUser;
        if (sender instanceof Sender.Client client) {
            party = new Party.Client(client.user().id());
            keyUser = client.user().id().uri();
        } else {
            Peer peer = ((Sender.Partner) sender).peer();
            party = new Party.Partner(peer.name());
            keyUser = peer.psi(sender.service()).uri();
        }
        try {
            if (!protections.isExpected(party, parts)) {
                LocationBodies clear = LocationBodies.decode(parts, codec, reportOnly);
                if (!clear.encrypted()) {
                    return clear;
                }
            }
            LocationBodies opened = LocationBodies.decode(protections.open(party, keyUser, parts), codec, reportOnly);
            if (opened.encrypted()) {
                throw Refusals.unopened(
                        function, sender.service(), sender.name(), ProtectionException.Failure.DECRYPTION);
            }
            return opened;
        } catch (ProtectionException e) {
            throw Refusals.unopened(function, sender.service(), sender.name(), e.failure());
        } catch (BadBodyException e) {
            throw new CompletionException(e);
        }
    }
}
