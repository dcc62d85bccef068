package org.mcxloc.cli.replay;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.cli.common.Text;

/**
 * Reads the times of one track. What one value leaves open, the others may settle; what they all leave open is refused
 * with an {@link IllegalArgumentException} that names the option.
 */
final class Times {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,13}(?:[.,]\\d{1,15})?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[T _]?(\\d\\d)(\\d\\d)(\\d\\d)(.*)");
    private static final Pattern CLOCK = Pattern.compile(
            "(?<![\\d:])(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + " ?(?:(?<half>[AP])\\.?M\\.?)? ?(?<utc>Z|UTC|GMT)? ?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?$");

    /** Seconds since 1970 from here on are dates after 1973, and milliseconds from a thousand times this. */
    private static final double EPOCH_SECONDS = 1e8;

    /** Numbers that start in this range may be a spreadsheet's days, from 1982 to 2119. */
    private static final double FIRST_DAY = 30_000;

    private static final double LAST_DAY = 80_000;
    private static final LocalDateTime DAY_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();

    private final TimeOptions options;
    private final Consumer<String> notes;
    private final Dates dates;
    private final Optional<TimeOptions.Unit> unit;
    private boolean zoneNoted;

    Times(List<String> all, TimeOptions options, Consumer<String> notes) {
        this.options = options;
        this.notes = notes;
        dates = new Dates(
                all.stream().map(Times::plain).map(text -> CLOCK.matcher(text).replaceFirst("")),
                Optional.ofNullable(options.dateOrder));
        unit = Optional.ofNullable(options.unit)
                .or(() -> all.stream()
                        .map(Times::plain)
                        .filter(NUMBER.asMatchPredicate())
                        .map(Times::number)
                        .min(Comparator.naturalOrder())
                        .flatMap(Times::unitOf));
    }

    static boolean isTimeOfDay(String text) {
        return CLOCK.matcher(plain(text)).matches();
    }

    Instant read(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("the time is missing");
        }
        String plain = plain(text);
        try {
            return NUMBER.matcher(plain).matches() ? counted(number(plain)) : spelt(plain);
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException e) {
            String cause = e instanceof IllegalArgumentException ? e.getMessage() : "does not exist";
            throw new IllegalArgumentException("the time " + Text.quoted(text) + " " + cause, e);
        }
    }

    private Instant counted(BigDecimal number) {
        TimeOptions.Unit counts = unit.orElseThrow(() -> new IllegalArgumentException(
                "may be seconds or a spreadsheet's days; say which with --time-unit seconds or --time-unit days"));
        return switch (counts) {
            case SECONDS -> Instant.ofEpochMilli(rounded(number.movePointRight(3)));
            case MILLISECONDS -> Instant.ofEpochMilli(rounded(number));
            case DAYS -> inZone(DAY_ZERO.plusSeconds(rounded(number.multiply(BigDecimal.valueOf(86_400)))));
        };
    }

    private Instant spelt(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find() || clock.start() == 0) {
            throw new IllegalArgumentException("is not a date with a time of day, such as 2026-03-01T08:00:00Z");
        }
        int hour = Integer.parseInt(clock.group("hour"));
        if (clock.group("half") != null && hour <= 12) {
            hour = hour % 12 + (clock.group("half").equals("P") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(clock.group("fraction"), "");
        LocalDateTime local = dates.read(text.substring(0, clock.start()))
                .atTime(
                        hour,
                        Integer.parseInt(clock.group("minute")),
                        Integer.parseInt(Objects.requireNonNullElse(clock.group("second"), "0")),
                        Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
        if (clock.group("offset") != null) {
            return local.toInstant(ZoneOffset.of(clock.group("offset")));
        }
        return clock.group("utc") != null ? local.toInstant(ZoneOffset.UTC) : inZone(local);
    }

    private Instant inZone(LocalDateTime local) {
        ZoneId zone = options.zone;
        if (zone == null) {
            if (!zoneNoted) {
                notes.accept("times that name no zone are taken as UTC; --zone changes that");
            }
            zoneNoted = true;
            return local.toInstant(ZoneOffset.UTC);
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new IllegalArgumentException(
                    "falls in a change of the clocks in " + zone + "; give --zone an offset such as +01:00");
        }
        return local.toInstant(offsets.get(0));
    }

    private static Optional<TimeOptions.Unit> unitOf(BigDecimal earliest) {
        double first = earliest.doubleValue();
        if (first >= FIRST_DAY && first <= LAST_DAY) {
            return Optional.empty();
        }
        return Optional.of(first >= EPOCH_SECONDS * 1000 ? TimeOptions.Unit.MILLISECONDS : TimeOptions.Unit.SECONDS);
    }

    /** In upper case, with single spaces, and with separators in the compact form of ISO 8601. */
    private static String plain(String text) {
        String plain = text.toUpperCase(Locale.ROOT).replaceAll("\\h+", " ").replaceFirst("^'", "");
        Matcher compact = COMPACT.matcher(plain);
        return compact.matches() ? compact.replaceFirst("$1-$2-$3T$4:$5:$6$7") : plain;
    }

    private static BigDecimal number(String text) {
        return new BigDecimal(text.replace(',', '.'));
    }

    private static long rounded(BigDecimal number) {
        return number.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }
}
