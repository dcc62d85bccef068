package org.mcxloc.sip.internal.in;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.jspecify.annotations.Nullable;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Settings;
import org.mcxloc.sip.RequestHandler;
import org.mcxloc.sip.internal.out.SipOutbound;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The servlet to which the bridge hands every message. It turns strangers away, and offers the rest to the handlers. */
@Component(
        service = {Servlet.class, BooleanSupplier.class},
        immediate = true,
        property = {"mcxloc.sip=true", "mcxloc.ready=true", "own.cardinality.minimum:Integer=3"})
public final class SipEndpoint implements Servlet, BooleanSupplier {
    /** The property of mcxloc's own handlers. */
    static final String OWN = "mcxloc.sip.own=true";

    private record Added(RequestHandler handler, Set<String> methods, int ranking) {}

    private final Home home;
    private final ParticipatingFunction function;
    private final Responder responder;
    private final SipOutbound outbound;
    private final List<RequestHandler> own;
    private final List<Added> added = new CopyOnWriteArrayList<>();

    @Activate
    public SipEndpoint(
            @Reference Home home,
            @Reference ParticipatingFunction function,
            @Reference Responder responder,
            @Reference SipOutbound outbound,
            @Reference(name = "own", target = "(" + OWN + ")", cardinality = ReferenceCardinality.AT_LEAST_ONE)
                    List<RequestHandler> own) {
        this.home = home;
        this.function = function;
        this.responder = responder;
        this.outbound = outbound;
        this.own = List.copyOf(own);
    }

    @Reference(
            target = "(!(" + OWN + "))",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC)
    synchronized void addHandler(RequestHandler handler, Map<String, Object> properties) {
        int ranking = properties.get(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
        added.add(
                (int) added.stream().filter(other -> other.ranking >= ranking).count(),
                new Added(handler, Set.copyOf(handler.methods()), ranking));
    }

    synchronized void removeHandler(RequestHandler handler) {
        added.removeIf(other -> other.handler.equals(handler));
    }

    /** Whether the server can serve. */
    @Override
    public boolean getAsBoolean() {
        return function.outages().isEmpty();
    }

    @Override
    public void service(@Nullable ServletRequest request, @Nullable ServletResponse response) throws IOException {
        if (request instanceof SipServletRequest received) {
            dispatch(received);
        } else if (response instanceof SipServletResponse received) {
            outbound.responded(received);
        }
    }

    private void dispatch(SipServletRequest request) throws IOException {
        String method = request.getMethod();
        Source source = Source.of(request);
        boolean known = isKnown(source.address());
        if (known && offer(request, method, source)) {
            return;
        }
        if (method.equals("ACK") || method.equals("CANCEL")) {
            return; // one gets no response, and the container answers the other
        }
        if (method.equals("OPTIONS")) {
            // Anyone may probe, as a load balancer does, but only a known source is told what is wrong.
            responder.serve(request, "options", exchange -> completedFuture(options(known)));
        } else if (known) {
            RefusedException refused = new RefusedException(Refusal.UNSUPPORTED_METHOD, "the method is not supported");
            responder.serve(
                    request,
                    "other",
                    exchange -> completedFuture(responder.refusals().plain(405, refused, Map.of("Allow", allowed()))));
        } else {
            responder.serve(
                    request,
                    "other",
                    exchange -> failedFuture(function.refuse(
                            Optional.empty(),
                            source.address().getHostAddress(),
                            "message",
                            Refusal.UNTRUSTED,
                            "the source is not trusted")));
        }
    }

    private boolean isKnown(InetAddress source) {
        Settings settings = home.settings();
        return settings.server().trustedSources().contains(source)
                || settings.peers().stream().anyMatch(peer -> peer.sources().contains(source));
    }

    private boolean offer(SipServletRequest request, String method, Source source) throws IOException {
        for (Added candidate : added) {
            if (candidate.methods.contains(method)) {
                source.pinTo(request);
                if (candidate.handler.handle(request)) {
                    return true;
                }
            }
        }
        for (RequestHandler handler : own) {
            if (handler.methods().contains(method) && handler.handle(request)) {
                return true;
            }
        }
        return false;
    }

    private Reply options(boolean known) {
        List<String> troubles = function.outages();
        if (!troubles.isEmpty()) {
            throw new RefusedException(
                    Refusal.UNAVAILABLE, known ? String.join("; ", troubles) : "the server is not ready");
        }
        return Reply.ok(Accepted.DONE, Map.of("Allow", allowed(), "Accept", Refusals.ACCEPT));
    }

    private String allowed() {
        return Stream.of(
                        own.stream().map(RequestHandler::methods),
                        added.stream().map(Added::methods),
                        Stream.of(Set.of("OPTIONS")))
                .flatMap(Function.identity())
                .flatMap(Set::stream)
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }

    @Override
    public void init(ServletConfig config) {
        // Declarative Services gives it its life cycle, not the container.
    }

    @Override
    public void destroy() {
        // As for init.
    }

    @Override
    public @Nullable ServletConfig getServletConfig() {
        return null;
    }

    @Override
    public String getServletInfo() {
        return "mcxloc";
    }
}
