package org.mcxloc.model;

import java.util.HexFormat;
import java.util.Locale;

/** Puts an identity into the one spelling under which it is compared and stored. */
final class Uris {
    private static final int MAX_LENGTH = 256;
    private static final String UNRESERVED_MARKS = "-_.!~*'()";
    private static final String DELIMITERS = "%&=+$,;?/:@[]";

    private Uris() {}

    /** RFC 3261 19.1.4: scheme and host ignore case, the user does not, and needless escapes do not count. */
    static String canonical(String text, String what) {
        String uri = text.strip();
        int colon = uri.indexOf(':');
        if (colon < 1 || !isScheme(uri, colon)) {
            throw new IllegalArgumentException(what + " must be a URI such as sip:name@domain");
        }
        if (uri.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(what + " is longer than " + MAX_LENGTH + " characters");
        }
        int at = uri.indexOf('@');
        int hostStart = Math.max(at, colon) + 1;
        int end = hostStart;
        while (end < uri.length() && uri.charAt(end) != ';' && uri.charAt(end) != '?') {
            end++;
        }
        if (end == hostStart || at == colon + 1 || at != uri.lastIndexOf('@', end - 1)) {
            throw new IllegalArgumentException(what + " must be a URI such as sip:name@domain");
        }
        String scheme = uri.substring(0, colon).toLowerCase(Locale.ROOT);
        StringBuilder out = new StringBuilder(end).append(scheme).append(':');
        if (scheme.equals("tel")) {
            // RFC 3966 4: visual separators do not count. A local number means nothing without its context.
            String number = uri.substring(colon + 1, end).replaceAll("[-.()]", "");
            String context = number.startsWith("+") ? "" : uri.substring(end);
            append(out, (number + context).toLowerCase(Locale.ROOT), what);
        } else {
            append(out, uri.substring(colon + 1, hostStart), what);
            append(out, uri.substring(hostStart, end).toLowerCase(Locale.ROOT), what);
        }
        return text.contentEquals(out) ? text : out.toString();
    }

    /** The host of a canonical URI, without its port. */
    static String host(String uri) {
        String hostPort = uri.substring(Math.max(uri.indexOf('@'), uri.indexOf(':')) + 1);
        int port = hostPort.indexOf(':', hostPort.indexOf(']') + 1);
        return port < 0 ? hostPort : hostPort.substring(0, port);
    }

    private static boolean isScheme(String uri, int length) {
        for (int i = 0; i < length; i++) {
            if (!isAlphanumeric(uri.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static void append(StringBuilder out, String part, String what) {
        int i = 0;
        while (i < part.length()) {
            char c = part.charAt(i++);
            if (!isUnreserved(c) && DELIMITERS.indexOf(c) < 0) {
                throw new IllegalArgumentException(
                        "%s holds U+%04X, which a URI must write with a %% escape".formatted(what, (int) c));
            }
            if (c != '%') {
                out.append(c);
                continue;
            }
            if (i + 2 > part.length()
                    || !HexFormat.isHexDigit(part.charAt(i))
                    || !HexFormat.isHexDigit(part.charAt(i + 1))) {
                throw new IllegalArgumentException(what + " holds a % that two hexadecimal digits do not follow");
            }
            char escaped = (char) HexFormat.fromHexDigits(part, i, i + 2);
            out.append(isUnreserved(escaped) ? String.valueOf(escaped) : "%%%02X".formatted((int) escaped));
            i += 2;
        }
    }

    private static boolean isUnreserved(char c) {
        return isAlphanumeric(c) || UNRESERVED_MARKS.indexOf(c) >= 0;
    }

    private static boolean isAlphanumeric(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    }
}
