package org.mcxloc.sip.internal.in;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.servlet.sip.SipServletRequest;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.procedures.port.Origin;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Limits;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;

/** One request on its way to a response, and what has been learnt of it for the metrics. */
final class Exchange {
    private static final byte[] EMPTY = {};
    private static final int GLANCE_BYTES = 64 * 1024;
    private static final Pattern EMERGENCY = Pattern.compile("ReportType\\s*+=\\s*+[\"']\\s*+(?i:Emergency)");

    private final SipServletRequest request;
    private final String transport;
    private final Origin origin;
    private final byte[] body;
    private volatile Optional<McService> service = Optional.empty();
    private volatile String kind;

    Exchange(SipServletRequest request, String kind, List<Impu> asserted) throws IOException {
        this.request = request;
        this.kind = kind;
        Source source = Source.of(request);
        transport = source.transport();
        origin = new Origin(source.address(), source.route(), asserted);
        body = Objects.requireNonNullElse(request.getRawContent(), EMPTY);
    }

    SipServletRequest request() {
        return request;
    }

    Origin origin() {
        return origin;
    }

    boolean isDatagram() {
        return transport.equals("udp");
    }

    int size() {
        return body.length;
    }

    /**
     * A cheap look, good enough to choose what to refuse last. The Restcomm transport takes the same look before it
     * parses. They share no code, since this bundle must run in any container, so a test holds them equal.
     */
    boolean seemsEmergency() {
        return seemsEmergency(body);
    }

    static boolean seemsEmergency(byte[] body) {
        String text = new String(body, 0, Math.min(body.length, GLANCE_BYTES), StandardCharsets.ISO_8859_1);
        // Without its zero bytes, UTF-16 reads like ASCII.
        return EMERGENCY.matcher(text.replace("\0", "")).find();
    }

    /** The parts of the body; none if there is no body. */
    List<Part> parts(Limits limits) throws BadBodyException {
        if (body.length > limits.maxBodyBytes()) {
            throw new RefusedException(Refusal.TOO_LARGE, "the body is over " + limits.maxBodyBytes() + " bytes");
        }
        String type = request.getHeader("Content-Type");
        if (body.length == 0 || type == null) {
            return List.of();
        }
        if (!"identity"
                .equalsIgnoreCase(Objects.requireNonNullElse(request.getHeader("Content-Encoding"), "identity"))) {
            throw new RefusedException(Refusal.UNSUPPORTED_BODY, "no Content-Encoding is supported");
        }
        return Mime.split(new Part(type, body));
    }

    Optional<McService> service() {
        return service;
    }

    String kind() {
        return kind;
    }

    void concerns(McService found) {
        service = Optional.of(found);
    }

    void is(String found) {
        kind = found;
    }
}
