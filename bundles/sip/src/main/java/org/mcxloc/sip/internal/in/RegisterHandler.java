package org.mcxloc.sip.internal.in;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.sip.SipServletRequest;
import org.mcxloc.model.Impu;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.sip.RequestHandler;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The core's third-party REGISTER, which carries the client's own (TS 24.379 7.3.2). */
@Component(service = RequestHandler.class, property = SipEndpoint.OWN)
public final class RegisterHandler implements RequestHandler {
    /** RFC 3261 10.2.1.1. */
    private static final Duration DEFAULT_LIFETIME = Duration.ofHours(1);

    private static final Pattern CONTACT_EXPIRES =
            Pattern.compile(";\\s*expires\\s*=\\s*(\\d+)[^>]*$", Pattern.CASE_INSENSITIVE);

    private final Home home;
    private final ParticipatingFunction function;
    private final Responder responder;
    private final CredentialsReader reader;

    @Activate
    public RegisterHandler(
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
        return Set.of("REGISTER");
    }

    @Override
    public boolean handle(SipServletRequest request) throws IOException {
        responder.serve(request, "register", this::register);
        return true;
    }

    private CompletionStage<Reply> register(Exchange exchange) throws BadBodyException {
        reader.requireCore(exchange);
        SipServletRequest request = exchange.request();
        ServerSettings server = home.settings().server();
        Impu impu = Headers.identity(request.getTo().getURI().toString())
                .orElseThrow(() -> new RefusedException(Refusal.BAD_REQUEST, "To holds no public identity"));
        Duration lifetime =
                contactExpires(request).or(() -> Headers.expires(request)).orElse(DEFAULT_LIFETIME);
        // A deregistration unbinds whatever its body holds.
        List<Credentials> credentials = lifetime.isZero()
                ? List.of()
                : reader.read(exchange, impu, clientParts(exchange.parts(server.limits())));
        Map<String, String> headers =
                Map.of("Expires", Long.toString(Math.min(lifetime.toSeconds(), Integer.MAX_VALUE)));
        return function.register(exchange.origin().device(impu, server), credentials, lifetime)
                .thenApply(accepted -> Reply.ok(accepted, headers));
    }

    /** RFC 3261 10.3 step 7: the Contact's own parameter comes before the header. */
    private static Optional<Duration> contactExpires(SipServletRequest request) {
        return Optional.ofNullable(request.getHeader("Contact"))
                .map(CONTACT_EXPIRES::matcher)
                .filter(Matcher::find)
                .map(found -> Headers.seconds(found.group(1)));
    }

    /** What the client itself sent: the body of its REGISTER, or the core's own body if that carries none. */
    private static List<Part> clientParts(List<Part> outer) throws BadBodyException {
        for (Part part : outer) {
            Optional<Part> inner =
                    part.mediaType().equals(MediaTypes.MESSAGE_SIP) ? Mime.requestBody(part) : Optional.empty();
            if (inner.isPresent()) {
                return Mime.split(inner.get());
            }
        }
        return outer;
    }
}
