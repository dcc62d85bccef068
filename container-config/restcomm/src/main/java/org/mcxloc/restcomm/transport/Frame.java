package org.mcxloc.restcomm.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes of one message, scanned just enough to frame, queue or refuse it without the cost of parsing. */
final class Frame {
    /** {@link #contentLength()} when there is no such header. */
    static final long NO_LENGTH = -1;

    /** {@link #contentLength()} when the header is not a number, or two of them disagree. */
    static final long BAD_LENGTH = -2;

    private static final String REPORT_TYPE = "ReportType";
    private static final Pattern EMERGENCY = Pattern.compile(REPORT_TYPE + "\\s*+=\\s*+[\"']\\s*+(?i:Emergency)");
    private static final Pattern TAG = Pattern.compile(";\\s*tag\\s*=", Pattern.CASE_INSENSITIVE);
    private static final int GLANCE_BYTES = 64 * 1024;
    private static final int PARSED_ITEM_BYTES = 400;
    private static final long HASH_SEED = ThreadLocalRandom.current().nextLong();

    private enum Field {
        /** A request that starts with the usual Max-Forwards of 70 has at most one Via more than that. */
        VIA("Via", 71),
        FROM("From", 1),
        TO("To", 1),
        CALL_ID("Call-ID", 1),
        CSEQ("CSeq", 1),
        CONTENT_LENGTH("Content-Length", 0),
        IDENTITY("P-Asserted-Identity", 0);

        private final String fullName;

        /** How many of its lines a refusal repeats. */
        private final int echoes;

        Field(String fullName, int echoes) {
            this.fullName = fullName;
            this.echoes = echoes;
        }

        static @Nullable Field named(String text, int start, int length) {
            Field field = switch (length) {
                case 1 -> compact(Character.toLowerCase(text.charAt(start)));
                case 2 -> TO;
                case 3 -> VIA;
                case 4 -> Character.toLowerCase(text.charAt(start)) == 'f' ? FROM : CSEQ;
                case 7 -> CALL_ID;
                case 14 -> CONTENT_LENGTH;
                case 19 -> IDENTITY;
                default -> null;
            };
            boolean matches = field == null
                    || length == 1
                    || text.startsWith(field.fullName, start)
                    || text.regionMatches(true, start, field.fullName, 0, length);
            return matches ? field : null;
        }

        private static @Nullable Field compact(char name) {
            return switch (name) {
                case 'v' -> VIA;
                case 'f' -> FROM;
                case 't' -> TO;
                case 'i' -> CALL_ID;
                case 'l' -> CONTENT_LENGTH;
                default -> null;
            };
        }
    }

    private interface Visitor {
        void visit(Field field, int valueStart, int valueEnd);
    }

    private final String head;
    private byte[] body = new byte[0];
    private long contentLength = NO_LENGTH;
    private long fingerprint = HASH_SEED;
    private String identity = "";

    /** Counted when first asked for, since a request that is refused on arrival needs no count. */
    private int items = -1;

    /** Scans a start line and headers, which may end in their empty line. */
    Frame(byte[] bytes, int start, int end) {
        head = new String(bytes, start, end - start, ISO_8859_1);
        scan(this::note);
    }

    /** A whole message, such as a datagram. Line ends before it are skipped. */
    static Frame of(byte[] bytes, int length) {
        int start = 0;
        while (start < length && (bytes[start] == '\r' || bytes[start] == '\n')) {
            start++;
        }
        int found = endOfHead(bytes, start, length);
        int end = found < 0 ? length : found;
        Frame frame = new Frame(bytes, start, end);
        long size = frame.contentLength < 0 ? length - end : Math.min(frame.contentLength, length - end);
        return frame.withBody(Arrays.copyOfRange(bytes, end, end + (int) size));
    }

    /** The index after the first empty line, or -1. */
    static int endOfHead(byte[] bytes, int from, int to) {
        for (int i = from; i < to - 1; i++) {
            if (bytes[i] == '\n') {
                if (bytes[i + 1] == '\n') {
                    return i + 2;
                }
                if (bytes[i + 1] == '\r' && i + 2 < to && bytes[i + 2] == '\n') {
                    return i + 3;
                }
            }
        }
        return -1;
    }

    Frame withBody(byte[] content) {
        body = content;
        return this;
    }

    byte[] head() {
        return head.getBytes(ISO_8859_1);
    }

    byte[] body() {
        return body;
    }

    int size() {
        return head.length() + body.length;
    }

    /** How many lines, list values and parameters the head has, going by their separators. */
    int items() {
        if (items < 0) {
            items = count('\n') + count(',') + count(';') + count('&');
        }
        return items;
    }

    private int count(char separator) {
        int count = 0;
        for (int at = head.indexOf(separator); at >= 0; at = head.indexOf(separator, at + 1)) {
            count++;
        }
        return count;
    }

    /** About the most heap that the head takes once it is parsed. */
    int parsedBytes() {
        return head.length() + PARSED_ITEM_BYTES * items();
    }

    long contentLength() {
        return contentLength;
    }

    /** The first asserted identity as it was written, or nothing. */
    String identity() {
        return identity;
    }

    /** Equal for a request and its retransmissions: a hash of Via, Call-ID and CSeq. */
    long fingerprint() {
        return fingerprint;
    }

    boolean isResponse() {
        return head.startsWith("SIP/");
    }

    boolean expectsResponse() {
        return !isResponse() && !head.startsWith("ACK ");
    }

    boolean isEmergencyReport() {
        return seemsEmergency(body);
    }

    /** Agrees with the SIP bundle, so that what it would favour is not shed before it gets there. */
    static boolean seemsEmergency(byte[] body) {
        // Without its zero bytes, UTF-16 reads like ASCII.
        String text = new String(body, 0, Math.min(body.length, GLANCE_BYTES), ISO_8859_1).replace("\0", "");
        for (int at = text.indexOf(REPORT_TYPE); at >= 0; at = text.indexOf(REPORT_TYPE, at + 1)) {
            if (EMERGENCY.matcher(text).region(at, text.length()).lookingAt()) {
                return true;
            }
        }
        return false;
    }

    /**
     * A response made from the raw headers, or null if there is no Via, so that nobody could match one. Repeating a header
     * does not make it grow, or a forged source address could be sent many times what the forger spent.
     */
    byte @Nullable [] reply(Refusal refusal) {
        StringBuilder echoed = new StringBuilder(512);
        Map<Field, Integer> counts = new EnumMap<>(Field.class);
        scan((field, start, end) -> {
            if (counts.merge(field, 1, Integer::sum) <= field.echoes) {
                String value =
                        head.substring(start, end).strip().replace('\r', ' ').replace('\n', ' ');
                echoed.append("\r\n").append(field.fullName).append(": ").append(value);
                if (field == Field.TO
                        && (value.endsWith(">") || !TAG.matcher(value).find())) {
                    echoed.append(";tag=").append(Integer.toHexString(Long.hashCode(fingerprint)));
                }
            }
        });
        if (!counts.containsKey(Field.VIA)) {
            return null;
        }
        return (refusal.statusLine() + echoed + refusal.headers() + "\r\nContent-Length: 0\r\n\r\n")
                .getBytes(ISO_8859_1);
    }

    private void note(Field field, int start, int end) {
        switch (field) {
            case VIA, CALL_ID, CSEQ -> {
                long hash = fingerprint;
                for (int i = start; i < end; i++) {
                    hash = Long.rotateLeft((hash ^ head.charAt(i)) * 0x9E3779B97F4A7C15L, 29);
                }
                fingerprint = hash;
            }
            case CONTENT_LENGTH -> {
                long length = parseLength(head.substring(start, end).strip());
                contentLength = contentLength == NO_LENGTH || contentLength == length ? length : BAD_LENGTH;
            }
            case IDENTITY -> identity = identity.isEmpty() ? head.substring(start, end) : identity;
            case FROM, TO -> {}
        }
    }

    private static long parseLength(String text) {
        try {
            long length = Long.parseLong(text);
            return length < 0 ? BAD_LENGTH : length;
        } catch (NumberFormatException e) {
            return BAD_LENGTH;
        }
    }

    private void scan(Visitor visitor) {
        int start = endOfField(0);
        while (start < head.length()) {
            int end = endOfField(start);
            int colon = start;
            while (colon < end && head.charAt(colon) != ':') {
                colon++;
            }
            int nameEnd = colon;
            while (nameEnd > start && head.charAt(nameEnd - 1) <= ' ') {
                nameEnd--;
            }
            Field field = colon < end ? Field.named(head, start, nameEnd - start) : null;
            if (field != null) {
                visitor.visit(field, colon + 1, end);
            }
            start = end;
        }
    }

    /** The index after the line at {@code start} and the lines folded into it. */
    private int endOfField(int start) {
        int end = start;
        do {
            end = head.indexOf('\n', end) + 1;
        } while (end > 0 && end < head.length() && (head.charAt(end) == ' ' || head.charAt(end) == '\t'));
        return end == 0 ? head.length() : end;
    }
}
