package org.mcxloc.sip.internal.in;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.servlet.sip.SipServletRequest;
import org.mcxloc.model.Impu;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;

/** Reads the few headers whose spelling matters. */
final class Headers {
    /** RFC 3261 20.19. */
    private static final long MAX_EXPIRES = 0xFFFF_FFFFL;

    /** A sip URI and a tel URI, with room for a core that repeats them. */
    private static final int MAX_IDENTITIES = 4;

    private static final Pattern SECONDS = Pattern.compile("\\d+");

    private Headers() {}

    /**
     * The URIs in one line of P-Asserted-Identity (RFC 3325 9.1). A display name is the user's own text, so what looks like
     * a URI inside its quotes is passed over.
     */
    static List<Impu> identities(String line) {
        List<Impu> found = new ArrayList<>(2);
        String bracketed = null;
        int start = 0;
        int at = 0;
        while (at <= line.length() && found.size() < MAX_IDENTITIES) {
            char c = at == line.length() ? ',' : line.charAt(at);
            if (c == '"') {
                at = closingQuote(line, at);
            } else if (c == '<') {
                int end = line.indexOf('>', at);
                if (end < 0) {
                    break;
                }
                bracketed = bracketed == null ? line.substring(at + 1, end) : bracketed;
                at = end;
            } else if (c == ',') {
                identity(bracketed == null ? line.substring(start, at) : bracketed)
                        .ifPresent(found::add);
                bracketed = null;
                start = at + 1;
            }
            at++;
        }
        return found;
    }

    static List<Impu> asserted(SipServletRequest request) {
        List<Impu> found = new ArrayList<>(2);
        Iterator<String> lines = request.getHeaders("P-Asserted-Identity");
        while (lines.hasNext() && found.size() < MAX_IDENTITIES) {
            found.addAll(identities(lines.next()));
        }
        return found;
    }

    static Optional<Impu> identity(String uri) {
        try {
            return Optional.of(new Impu(uri));
        } catch (IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    /** The Expires header. Some containers drop one that is too large for them, and the bridge then passes it on. */
    static Optional<Duration> expires(SipServletRequest request) {
        return Optional.ofNullable((String) request.getAttribute("mcxloc.expires"))
                .or(() -> Optional.ofNullable(request.getHeader("Expires")))
                .map(Headers::seconds);
    }

    static Duration seconds(String value) {
        String digits = value.strip();
        if (!SECONDS.matcher(digits).matches()) {
            throw new RefusedException(Refusal.BAD_REQUEST, "Expires must be a number of seconds");
        }
        return Duration.ofSeconds((long) Math.min(Double.parseDouble(digits), (double) MAX_EXPIRES));
    }

    private static int closingQuote(String line, int opening) {
        int at = opening + 1;
        while (at < line.length() && line.charAt(at) != '"') {
            at += line.charAt(at) == '\\' ? 2 : 1;
        }
        return at;
    }
}
