package org.mcxloc.model;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** Puts an identity into the one spelling under which it is compared and stored. */
final class Uris {
    private static final int MAX_LENGTH = 256;
    private static final String UNRESERVED_MARKS = "-_.!~*'()";
    private static final String DELIMITERS = "%&=+$,;?/:@[]";
    private static final Pattern TELEPHONE_NUMBER = Pattern.compile("\\+?(?:[0-9A-Fa-f*]|%23)+");

    private Uris() {}

    /** RFC 3261 19.1.4: scheme and host ignore case, the user does not, and needless escapes do not count. */
    static String canonical(String text, String what) {
        String uri = text.strip();
        int colon = uri.indexOf(':');
        if (colon < 1 || !isScheme(uri, colon)) {
            throw malformed(what);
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
        if (end == hostStart
                || uri.charAt(hostStart) == ':'
                || at == colon + 1
                || at != uri.lastIndexOf('@', end - 1)) {
            throw malformed(what);
        }
        String scheme = uri.substring(0, colon).toLowerCase(Locale.ROOT);
        String rest;
        // Letter case is folded last, when only ASCII is left: the Kelvin sign would otherwise pass for a k.
        if (scheme.equals("tel")) {
            // RFC 3966 4: visual separators do not count. A local number means nothing without its context.
            String number = unescaped(uri.substring(colon + 1, end), what).replaceAll("[-.()]", "");
            if (!TELEPHONE_NUMBER.matcher(number).matches()) {
                throw malformed(what);
            }
            boolean global = number.startsWith("+");
            rest = (global ? number : number + unescaped(uri.substring(end), what)).toLowerCase(Locale.ROOT);
        } else {
            String host = unescaped(uri.substring(hostStart, end), what);
            boolean hasHost = at >= 0 || scheme.equals("sip") || scheme.equals("sips");
            rest = unescaped(uri.substring(colon + 1, hostStart), what)
                    + (hasHost ? host.toLowerCase(Locale.ROOT) : host);
        }
        if (!isOpaque(rest)) {
            throw malformed(what);
        }
        String canonical = scheme + ":" + rest;
        return canonical.equals(text) ? text : canonical;
    }

    /** Whether it can follow a scheme without being a path, whose rules an xs:anyURI would have to meet. */
    private static boolean isOpaque(String rest) {
        return !rest.isEmpty() && "/?;@".indexOf(rest.charAt(0)) < 0;
    }

    private static IllegalArgumentException malformed(String what) {
        return new IllegalArgumentException(what + " must be a URI such as sip:name@domain");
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
        return uri.charAt(0) > '9';
    }

    /** The part with needless escapes undone and the others in upper case. */
    private static String unescaped(String part, String what) {
        StringBuilder out = new StringBuilder(part.length());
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
        return out.toString();
    }

    private static boolean isUnreserved(char c) {
        return isAlphanumeric(c) || UNRESERVED_MARKS.indexOf(c) >= 0;
    }

    private static boolean isAlphanumeric(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    }
}
