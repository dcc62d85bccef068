package org.mcxloc.warnings;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A warning of the mission-critical services. On the wire its code and text are together the text of a SIP Warning
 * header with the code 399.
 *
 * @param code three digits
 */
public record Warning(int code, String text) {
    private static final Pattern CODED = Pattern.compile("([1-9]\\d\\d)(?: (.*))?", Pattern.DOTALL);
    private static final Pattern PARAMETER = Pattern.compile("<[^<>]+>");

    /** Refuses a code outside 100 to 999. */
    public Warning {
        if (code < 100 || code > 999) {
            throw new IllegalArgumentException("a warning code must be from 100 to 999");
        }
    }

    /** The first warning with a code in the value of a Warning header, which may list several. */
    public static Optional<Warning> parse(String headerValue) {
        return WarningHeader.texts(headerValue).stream()
                .map(text -> CODED.matcher(text.strip()))
                .filter(Matcher::matches)
                .map(coded ->
                        new Warning(Integer.parseInt(coded.group(1)), Objects.requireNonNullElse(coded.group(2), "")))
                .findFirst();
    }

    /** The warning with a detail in place of its text's parameter, such as {@code <detailed reason>}, if it has one. */
    public Warning with(String detail) {
        return new Warning(code, PARAMETER.matcher(text).replaceFirst(Matcher.quoteReplacement(detail)));
    }

    /** The value of a Warning header: {@code 399 host "141 user unknown to the participating function"}. */
    public String header(String host) {
        return WarningHeader.plain(host, code + " " + text);
    }
}
