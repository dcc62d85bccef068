package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Event;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.mcxloc.xml.internal.LentBuffers;
import org.mcxloc.xml.internal.Parameters;

/** Takes multipart bodies apart and puts them together (RFC 2046). */
public final class Mime {
    private static final int MAX_DEPTH = 4;
    private static final int MAX_PARTS = 64;
    private static final int USUAL_PART_BYTES = 1536;
    private static final String DEFAULT_TYPE = "text/plain";
    private static final String BOUNDARY = "mcxloc";
    private static final String CUT_SHORT = "ill-formed multipart body: its closing boundary is missing";
    private static final Pattern VALID_BOUNDARY = Pattern.compile("[ -~&&[^\"\\\\]]{1,200}");

    private static final MimeConfig LIMITS = MimeConfig.custom()
            .setMaxLineLen(-1)
            .setMaxHeaderLen(32 * 1024)
            .setMaxHeaderCount(256)
            .build();

    /** Lets odd header lines pass, but never a body that is cut short or a damaged transfer encoding. */
    private static final DecodeMonitor MONITOR = new DecodeMonitor() {
        @Override
        public boolean warn(String error, String remedy) {
            return !error.endsWith(Event.INVALID_HEADER.toString())
                    && !error.endsWith(Event.OBSOLETE_HEADER.toString())
                    && !error.endsWith(Event.HEADERS_PREMATURE_END.toString());
        }
    };

    private Mime() {}

    /** The leaves of a multipart body, in order. Any other body gives itself. */
    public static List<Part> split(Part body) throws BadBodyException {
        if (!isMultipart(body)) {
            return List.of(body);
        }
        List<Part> leaves = new ArrayList<>();
        split(body, 1, leaves);
        return List.copyOf(leaves);
    }

    /** One body of all the parts, in the spelling that real clients need. A lone part with no Content-ID is itself. */
    public static Part join(List<Part> parts) {
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("a body needs a part");
        }
        if (parts.size() == 1 && parts.get(0).contentId().isEmpty()) {
            return parts.get(0);
        }
        String boundary = boundaryFor(parts);
        ByteArrayOutputStream out = new ByteArrayOutputStream(2048);
        for (Part part : parts) {
            String id =
                    part.contentId().map(it -> "Content-ID: <" + it + ">\r\n").orElse("");
            out.writeBytes(("--" + boundary + "\r\nContent-Type: " + part.contentType() + "\r\n" + id + "\r\n")
                    .getBytes(UTF_8));
            out.writeBytes(part.content());
            out.write('\r');
            out.write('\n');
        }
        out.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
        return new Part("multipart/mixed;boundary=" + boundary, out.toByteArray());
    }

    /** The body of the request in a {@code message/sip} part. Empty for a response, or a request with no body. */
    public static Optional<Part> requestBody(Part messageSip) throws BadBodyException {
        String text = new String(messageSip.content(), ISO_8859_1).stripLeading();
        int headers = text.indexOf('\n') + 1;
        String startLine =
                (headers == 0 ? text : text.substring(0, headers)).strip().toUpperCase(Locale.ROOT);
        if (startLine.startsWith("SIP/2.0 ")) {
            return Optional.empty();
        }
        if (!startLine.endsWith(" SIP/2.0")) {
            throw new BadBodyException("the message/sip part does not start with a SIP request or status line");
        }
        List<Part> bodies = parse(stream -> {
            stream.setRecursionMode(RecursionMode.M_FLAT);
            // The enclosing body already delimits the message, so its own Content-Length is not needed.
            stream.parse(new ByteArrayInputStream(text.substring(headers).getBytes(ISO_8859_1)));
        });
        return bodies.stream()
                .filter(body -> !new String(body.content(), ISO_8859_1).isBlank())
                .findFirst();
    }

    private static boolean isMultipart(Part part) {
        return part.mediaType().startsWith("multipart/");
    }

    private static void split(Part multipart, int depth, List<Part> leaves) throws BadBodyException {
        if (depth > MAX_DEPTH) {
            throw new BadBodyException("the multipart body is over " + MAX_DEPTH + " levels deep");
        }
        List<Part> parts = children(multipart);
        if (parts.isEmpty()) {
            throw new BadBodyException("ill-formed multipart body: it has no part");
        }
        for (Part part : parts) {
            if (isMultipart(part)) {
                split(part, depth + 1, leaves);
            } else {
                leaves.add(part);
            }
        }
        checkCount(leaves);
    }

    private static List<Part> children(Part multipart) throws BadBodyException {
        String boundary = Parameters.value(multipart, "boundary")
                .filter(value -> VALID_BOUNDARY.matcher(value).matches())
                .orElseThrow(() -> new BadBodyException("ill-formed multipart body: its Content-Type has no boundary"));
        String text = new String(multipart.content(), ISO_8859_1).stripLeading();
        // Mime4j lets a body pass that ends just after a delimiter, or in some parts.
        if (!text.contains("\n--" + boundary + "--")) {
            throw new BadBodyException(CUT_SHORT);
        }
        return parse(stream -> stream.parseHeadless(
                new ByteArrayInputStream(text.getBytes(ISO_8859_1)), "multipart/mixed;boundary=\"" + boundary + "\""));
    }

    private static List<Part> parse(Consumer<MimeTokenStream> opening) throws BadBodyException {
        return LentBuffers.MIME4J.during(() -> {
            MimeTokenStream stream = new MimeTokenStream(LIMITS, MONITOR, null);
            opening.accept(stream);
            return bodies(stream);
        });
    }

    /** The bodies at one level. Mime4j is kept from descending, so that depth is counted in one place. */
    private static List<Part> bodies(MimeTokenStream stream) throws BadBodyException {
        List<Part> bodies = new ArrayList<>();
        Map<String, String> headers = new HashMap<>();
        try {
            for (EntityState at = stream.getState(); at != EntityState.T_END_OF_STREAM; at = stream.next()) {
                if (at == EntityState.T_START_BODYPART) {
                    stream.setRecursionMode(RecursionMode.M_FLAT);
                    headers.clear();
                } else if (at == EntityState.T_FIELD) {
                    note(stream.getField(), headers);
                } else if (at == EntityState.T_BODY) {
                    Part part = new Part(
                            headers.getOrDefault("Content-Type", DEFAULT_TYPE),
                            content(stream.getDecodedInputStream()));
                    String id = headers.get("Content-ID");
                    bodies.add(id == null ? part : part.withContentId(id));
                    checkCount(bodies);
                }
            }
        } catch (MimeIOException | MimeException e) {
            boolean cutShort = String.valueOf(e.getMessage()).contains(Event.MIME_BODY_PREMATURE_END.toString());
            throw new BadBodyException(
                    cutShort ? CUT_SHORT : "ill-formed multipart body: a part's headers are too long or unreadable");
        } catch (IOException e) {
            throw new BadBodyException("ill-formed multipart body: a part's transfer encoding is damaged");
        }
        return bodies;
    }

    /** {@code readAllBytes} starts with 8 KB, which is many times the usual part. */
    private static byte[] content(InputStream body) throws IOException {
        byte[] start = body.readNBytes(USUAL_PART_BYTES);
        if (start.length < USUAL_PART_BYTES) {
            return start;
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream(4 * USUAL_PART_BYTES);
        whole.writeBytes(start);
        body.transferTo(whole);
        return whole.toByteArray();
    }

    private static void note(Field field, Map<String, String> headers) throws BadBodyException {
        String name = switch (field.getName().strip().toLowerCase(Locale.ROOT)) {
            case "content-type", "c" -> "Content-Type";
            case "content-id" -> "Content-ID";
            default -> null;
        };
        if (name != null && headers.put(name, field.getBody()) != null) {
            throw new BadBodyException("ill-formed multipart body: a part has two " + name + " headers");
        }
    }

    private static void checkCount(List<Part> parts) throws BadBodyException {
        if (parts.size() > MAX_PARTS) {
            throw new BadBodyException("the multipart body has over " + MAX_PARTS + " parts");
        }
    }

    /** Short, to keep a message within one datagram, and in no part even for a client that searches naively. */
    private static String boundaryFor(List<Part> parts) {
        List<String> texts = parts.stream()
                .map(part -> new String(part.content(), ISO_8859_1))
                .toList();
        boolean taken = texts.stream().anyMatch(text -> text.contains(BOUNDARY + "-part"));
        return BOUNDARY + "-" + (taken ? UUID.randomUUID() : "part");
    }
}
