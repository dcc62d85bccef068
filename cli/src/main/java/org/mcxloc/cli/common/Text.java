package org.mcxloc.cli.common;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;

/** Puts values into words for a terminal, the same in every locale. */
public final class Text {
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final int MAX_QUOTED = 60;

    private Text() {}

    /** Someone else's text, with whatever could move the cursor or reorder the line written as an escape. */
    public static String safe(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(match -> "\\\\u%04X".formatted(match.group().codePointAt(0)));
    }

    /** A value for an error message: safe, short and in quotes. */
    public static String quoted(String value) {
        return '"' + safe(value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "..." : value) + '"';
    }

    /** Why a future failed. */
    public static String causeOf(ExecutionException failure) {
        return safe(String.valueOf(
                Objects.requireNonNullElse(failure.getCause(), failure).getMessage()));
    }

    /** Why a file could not be used. The JDK's message for some failures is the file's name alone. */
    public static String causeOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return failure instanceof NoSuchFileException ? "no such file" : safe(String.valueOf(failure.getMessage()));
    }

    /** Degrees to six places, which is finer than the steps of TS 23.032. */
    public static BigDecimal degrees(double degrees) {
        return BigDecimal.valueOf(degrees).setScale(6, RoundingMode.HALF_UP);
    }

    /** Latitude, then longitude. */
    public static String point(Point point) {
        return degrees(point.latitude()) + ", " + degrees(point.longitude());
    }

    /** A number with its thousands set apart and that many decimal places. */
    public static String number(double value, int places) {
        return String.format(Locale.ROOT, "%,." + places + "f", value);
    }

    /** A number and its noun, such as "1 report" or "2,000 reports". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** A time span in its two largest units. */
    public static String span(Duration span) {
        if (span.toMinutes() == 0) {
            return span.toSeconds() + " s";
        }
        if (span.toHours() == 0) {
            return span.toMinutes() + " min " + span.toSecondsPart() + " s";
        }
        return span.toDays() == 0
                ? span.toHours() + " h " + span.toMinutesPart() + " min"
                : span.toDays() + " d " + span.toHoursPart() + " h";
    }

    /** A cell or tracking area as MCC-MNC-number, a network as MCC-MNC, and any other identity as it is. */
    public static String network(NetworkId id) {
        return id.plmn()
                .map(NetworkId::value)
                .map(plmn -> plmn.substring(0, 3) + "-" + plmn.substring(3)
                        + (id.kind() == NetworkId.Kind.PLMN ? "" : "-" + id.number()))
                .orElse(id.value());
    }
}
