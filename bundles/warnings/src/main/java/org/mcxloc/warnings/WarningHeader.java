package org.mcxloc.warnings;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes and reads the value of a SIP Warning header (RFC 3261 20.43). */
public final class WarningHeader {
    private static final int MAX_TEXT = 200;
    private static final Pattern AGENT =
            Pattern.compile("[\\w.-]{1,253}(:\\d{1,5})?|\\[[0-9A-Fa-f:.]{2,45}](:\\d{1,5})?");
    private static final Pattern BARE_IPV6 = Pattern.compile("[0-9A-Fa-f:.]{2,45}");
    private static final Pattern START = Pattern.compile("\\s*+(\\d{3})\\s++[^\\s\"]++\\s++\"");

    private WarningHeader() {}

    /**
     * The value {@code 399 host "text"}, for a cause that has no code. Whatever the arguments hold, it is one line of
     * printable ASCII, and the text is cut at 200 characters.
     */
    public static String plain(String host, String text) {
        StringBuilder value = new StringBuilder("399 ").append(agent(host)).append(" \"");
        text.codePoints().limit(MAX_TEXT).forEach(c -> {
            if (c == '"' || c == '\\') {
                value.append('\\');
            }
            value.append(c < ' ' ? ' ' : c > '~' ? '?' : (char) c);
        });
        return value.append('"').toString();
    }

    /** The texts of the warnings with the SIP code 399 in a header's value, as far as it is well formed. */
    static List<String> texts(String headerValue) {
        List<String> texts = new ArrayList<>();
        Matcher start = START.matcher(headerValue);
        int end = headerValue.length();
        int at = 0;
        while (start.region(at, end).lookingAt()) {
            StringBuilder text = new StringBuilder();
            at = start.end();
            while (at < end && headerValue.charAt(at) != '"') {
                at += headerValue.charAt(at) == '\\' && at + 1 < end ? 1 : 0;
                text.append(headerValue.charAt(at++));
            }
            if (at < end && start.group(1).equals("399")) {
                texts.add(text.toString());
            }
            at = headerValue.indexOf(',', at) + 1;
            if (at == 0) {
                break;
            }
        }
        return List.copyOf(texts);
    }

    private static String agent(String host) {
        if (AGENT.matcher(host).matches()) {
            return host;
        }
        return BARE_IPV6.matcher(host).matches() ? "[" + host + "]" : "mcxloc";
    }
}
