package org.mcxloc.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads and writes the simple types. A reader throws {@link IllegalArgumentException} without quoting the text. */
final class Texts {
    /** The longest TriggerId, RequestId, client ID or functional alias. */
    static final int MAX_ID = 256;

    private static final int REPLACEMENT = 0xFFFD;
    private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999999Z");
    private static final Pattern BEYOND_NANOS = Pattern.compile("(\\.\\d{9})\\d+");
    private static final Pattern OPAQUE_URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:[^/?#]");

    /** The lenient offset takes +01, +0100 and +01:00 alike. */
    private static final DateTimeFormatter DATE_TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Texts() {}

    static boolean isSpace(char c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t';
    }

    /** An xs:integer within a range. */
    static int integer(String text, int min, int max) {
        String number = text.trim();
        boolean negative = number.startsWith("-");
        int start = negative || number.startsWith("+") ? 1 : 0;
        boolean valid = start < number.length();
        long value = 0;
        for (int i = start; valid && i < number.length(); i++) {
            int digit = number.charAt(i) - '0';
            value = value * 10 + digit;
            valid = digit >= 0 && digit <= 9 && value <= Integer.MAX_VALUE;
        }
        value = negative ? -value : value;
        if (!valid || value < min || value > max) {
            throw new IllegalArgumentException("it must be a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    /** An xs:boolean, in any letter case. */
    static boolean flag(String text) {
        return switch (text.trim().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw new IllegalArgumentException("it must be true or false");
        };
    }

    /** An identifier, as it is. */
    static String id(String text) {
        if (text.length() > MAX_ID) {
            throw new IllegalArgumentException("it is longer than " + MAX_ID + " characters");
        }
        return text;
    }

    /** An xs:dateTime that has a zone. */
    static Instant instant(String text) {
        String time = text.trim();
        if (time.length() > "0000-00-00T00:00:00.000000000".length()) {
            time = BEYOND_NANOS.matcher(time).replaceFirst("$1");
        }
        Instant instant;
        try {
            instant = OffsetDateTime.parse(time, DATE_TIME).toInstant();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("it must be a date and time with a zone, such as 2030-01-31T12:00:00Z");
        }
        if (!isWritable(instant)) {
            throw new IllegalArgumentException("it must be within the years 0001 to 9999");
        }
        return instant;
    }

    static boolean isWritable(Instant instant) {
        return !instant.isBefore(FIRST) && !instant.isAfter(LAST);
    }

    /** The text, with U+FFFD for each character that XML 1.0 cannot hold. */
    static String legal(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isLegal(text.charAt(i))) {
                int[] points =
                        text.codePoints().map(c -> isLegal(c) ? c : REPLACEMENT).toArray();
                return new String(points, 0, points.length);
            }
        }
        return text;
    }

    /** The text, with a % escape for each character that would keep it from being an xs:anyURI. */
    static String anyUri(String text) {
        // Without a scheme and an opaque part it can only be a relative path, where these would mean something else.
        String allowed = "-_.!~*'()&=+$,;@" + (OPAQUE_URI.matcher(text).lookingAt() ? ":/?[]" : "");
        byte[] bytes = text.getBytes(UTF_8);
        StringBuilder uri = new StringBuilder(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            char c = (char) (bytes[i] & 0xFF);
            boolean escape = c == '%'
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2]);
            if (escape || (c < 0x80 && Character.isLetterOrDigit(c)) || allowed.indexOf(c) >= 0) {
                uri.append(c);
            } else {
                uri.append('%').append(HexFormat.of().withUpperCase().toHexDigits(bytes[i]));
            }
        }
        return uri.toString();
    }

    private static boolean isLegal(int c) {
        return c < ' '
                ? isSpace((char) c)
                : c < Character.MIN_SURROGATE || (c > Character.MAX_SURROGATE && c != 0xFFFE && c != 0xFFFF);
    }
}
