package org.mcxloc.cli.replay;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Point;

/** Reads the latitudes and longitudes of a track. Each refusal is an {@link IllegalArgumentException}. */
final class Angles {
    private static final Pattern SIDED = Pattern.compile("([NSEW]?) ?([-+]?) ?(.+?) ?([NSEW]?)");
    private static final Pattern DECIMAL = Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:E[-+]?\\d+)?) ?°?");
    private static final String SIXTIETHS = "([0-5]?\\d(?:\\.\\d+)?)";
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("(\\d{1,3})(?: ?° ?|[: ])" + SIXTIETHS + "(?:(?:' ?|[: ])" + SIXTIETHS + "(?:\"|'')?|')?");
    private static final Pattern ABSENT = Pattern.compile("(?i)|nan|#?n/?a|null|none|-");
    private static final int MAX_LENGTH = 100;

    private Angles() {}

    /** Whether the cell is empty, or holds what a tool writes in place of a missing number. */
    static boolean isAbsent(String text) {
        return ABSENT.matcher(text).matches();
    }

    static Point point(String latitude, String longitude) {
        return Point.ofDegrees(angle("latitude", latitude, "NS", 90), angle("longitude", longitude, "EW", 180));
    }

    private static double angle(String what, String text, String sides, int limit) {
        if (isAbsent(text)) {
            throw new IllegalArgumentException("the " + what + " is missing");
        }
        String named = "the " + what + " " + Text.quoted(text);
        Matcher match = SIDED.matcher(plain(text));
        OptionalDouble size =
                text.length() <= MAX_LENGTH && match.matches() ? degrees(match.group(3)) : OptionalDouble.empty();
        if (size.isEmpty()) {
            throw new IllegalArgumentException(named + " is not in degrees");
        }
        String side = match.group(1) + match.group(4);
        boolean minus = match.group(2).equals("-");
        boolean southOrWest = side.equals(sides.substring(1));
        if (side.length() > 1 || !sides.contains(side) || (minus && !side.isEmpty())) {
            throw new IllegalArgumentException(
                    "%s may have a sign, %s or %s, but only one".formatted(named, sides.charAt(0), sides.charAt(1)));
        }
        if (size.getAsDouble() > limit) {
            throw new IllegalArgumentException("%s is not from -%s to %s".formatted(named, limit, limit));
        }
        return minus || southOrWest ? -size.getAsDouble() : size.getAsDouble();
    }

    private static OptionalDouble degrees(String text) {
        Matcher decimal = DECIMAL.matcher(text);
        if (decimal.matches()) {
            return OptionalDouble.of(Double.parseDouble(decimal.group(1)));
        }
        Matcher parts = SEXAGESIMAL.matcher(text);
        if (!parts.matches()) {
            return OptionalDouble.empty();
        }
        double seconds = parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3));
        return OptionalDouble.of(
                Integer.parseInt(parts.group(1)) + Double.parseDouble(parts.group(2)) / 60 + seconds / 3600);
    }

    /** No angle reaches 1,000, so a comma in one is always a decimal comma. */
    private static String plain(String text) {
        return text.toUpperCase(Locale.ROOT)
                .replaceFirst("^'", "")
                .replaceAll("\\h+", " ")
                .replace(',', '.')
                .replace('\u2212', '-')
                .replace('\u00BA', '°')
                .replaceAll("[\u2032\u2019]", "'")
                .replaceAll("[\u2033\u201D]", "\"");
    }
}
