package org.mcxloc.cli.replay;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.common.Text;

/**
 * Reads the times of one track. What one value leaves open, the others may settle; what they all leave open is refused
 * with an {@link IllegalArgumentException} that names the option.
 */
final class Times {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,19}(?:[.,]\\d{1,20})?");
    private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,]\\d+)?E\\+?\\d+");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])(\\d\\d)[T _]?(\\d\\d)(\\d\\d)(\\d\\d)?((?:\\D.*)?)");
    private static final Pattern COMPACT_DATE = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(?=[T _])");
    private static final Pattern YEAR_LAST =
            Pattern.compile("^(.* \\d{1,2}) (\\d{1,2}:\\d\\d\\S*(?: \\S+)?) (\\d{4})$");
    private static final Pattern DOTTED_CLOCK = Pattern.compile("(?<=\\d[T ])(\\d{1,2})\\.(\\d\\d)\\.(\\d\\d)(?!\\d)");
    private static final Pattern REGION_AFTER_OFFSET = Pattern.compile("(?<=Z|[-+]\\d\\d:\\d\\d)\\[[^]]*]$");
    private static final Pattern CLOCK = Pattern.compile(
            "(?<![\\d:])(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + " ?(?:(?<half>[AP])\\.?M\\.?)? ?(?:(?<utc>Z|UTC|GMT)|(?<abbreviation>[A-Z]{2,3}T))? ?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?$");

    /** Seconds since 1970 from here on are dates after 1973, and each smaller unit starts a thousand times higher. */
    private static final double EPOCH_SECONDS = 1e8;

    /** Numbers that start in this range may be a spreadsheet's days, from 1982 to 2119. */
    private static final double FIRST_DAY = 30_000;

    private static final double LAST_DAY = 80_000;
    private static final LocalDateTime DAY_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();

    private final TimeOptions options;
    private final Consumer<String> notes;
    private final Dates dates;
    private final Optional<TimeOptions.Unit> unit;
    private final boolean dateless;
    private @Nullable LocalDateTime previous;
    private boolean zoneNoted;

    Times(List<String> all, TimeOptions options, Consumer<String> notes) {
        this.options = options;
        this.notes = notes;
        List<String> plain = all.stream().map(Times::plain).toList();
        dates = new Dates(
                plain.stream().map(text -> CLOCK.matcher(text).replaceFirst("")),
                Optional.ofNullable(options.dateOrder));
        unit = Optional.ofNullable(options.unit)
                .or(() -> unitOf(plain.stream()
                        .filter(NUMBER.asMatchPredicate())
                        .mapToDouble(text -> number(text).doubleValue())
                        .summaryStatistics()));
        // Without its seconds, a time alone might as well be minutes and seconds.
        dateless =
                plain.stream().map(CLOCK::matcher).allMatch(clock -> clock.matches() && clock.group("second") != null);
    }

    static boolean isTimeOfDay(String text) {
        return CLOCK.matcher(plain(text)).matches();
    }

    /** A small number beside a date may be part of a day, HHMMSS or a count, and would leave the date unused. */
    void checkBesideDate(String text) {
        String plain = plain(text);
        if (options.unit == null
                && NUMBER.matcher(plain).matches()
                && number(plain).doubleValue() < EPOCH_SECONDS) {
            throw new IllegalArgumentException("the time " + Text.quoted(text)
                    + " is a bare number beside a date; write it as 08:00:00, or give --time-unit to use it alone");
        }
    }

    /** Takes the values in the order of the file. */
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
            case MICROSECONDS -> Instant.ofEpochMilli(rounded(number.movePointLeft(3)));
            case NANOSECONDS -> Instant.ofEpochMilli(rounded(number.movePointLeft(6)));
            case DAYS -> inZone(DAY_ZERO.plusSeconds(rounded(number.multiply(BigDecimal.valueOf(86_400)))));
        };
    }

    private Instant spelt(String text) {
        if (EXPONENT.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "has an exponent, so a spreadsheet may have rounded it; save the column with all its digits");
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find() || (clock.start() == 0 && !dateless)) {
            throw new IllegalArgumentException("is not a date with a time of day, such as 2026-03-01T08:00:00Z");
        }
        int hour = Integer.parseInt(clock.group("hour"));
        if (clock.group("half") != null && hour <= 12) {
            hour = hour % 12 + (clock.group("half").equals("P") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(clock.group("fraction"), "");
        LocalTime time = LocalTime.of(
                hour,
                Integer.parseInt(clock.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(clock.group("second"), "0")),
                Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
        LocalDateTime local = dateless
                ? nearPrevious(time)
                : dates.read(text.substring(0, clock.start())).atTime(time);
        if (clock.group("abbreviation") != null && (options.zone == null || clock.group("offset") != null)) {
            throw new IllegalArgumentException(
                    "abbreviates its zone, which can mean several; name it with --zone, such as Europe/Paris");
        }
        if (clock.group("offset") != null) {
            return local.toInstant(ZoneOffset.of(clock.group("offset")));
        }
        return clock.group("utc") != null ? local.toInstant(ZoneOffset.UTC) : inZone(local);
    }

    /** The day that puts the time closest to the one before, so that a track may run past midnight. */
    private LocalDateTime nearPrevious(LocalTime time) {
        LocalDateTime local;
        if (previous == null) {
            notes.accept("the times have no date, so the track starts on 1970-01-01 and no gap is over 12 hours");
            local = LocalDate.EPOCH.atTime(time);
        } else {
            long days =
                    Math.round(Duration.between(time, previous.toLocalTime()).toSeconds() / 86_400.0);
            local = previous.toLocalDate().plusDays(days).atTime(time);
        }
        previous = local;
        return local;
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

    private static Optional<TimeOptions.Unit> unitOf(DoubleSummaryStatistics numbers) {
        double first = numbers.getMin();
        boolean partsOfADay = numbers.getMax() > 0 && numbers.getMax() < 1;
        if (partsOfADay || (first >= FIRST_DAY && first <= LAST_DAY)) {
            return Optional.empty();
        }
        if (first >= EPOCH_SECONDS * 1e6) {
            return Optional.of(
                    first >= EPOCH_SECONDS * 1e9 ? TimeOptions.Unit.NANOSECONDS : TimeOptions.Unit.MICROSECONDS);
        }
        return Optional.of(first >= EPOCH_SECONDS * 1e3 ? TimeOptions.Unit.MILLISECONDS : TimeOptions.Unit.SECONDS);
    }

    /** In upper case, with single spaces, and with the date first and colons in the time of day. */
    private static String plain(String text) {
        String plain = text.toUpperCase(Locale.ROOT).replaceAll("\\h+", " ").replaceFirst("^'", "");
        Matcher compact = COMPACT.matcher(plain);
        if (compact.matches()) {
            return compact.replaceFirst(compact.group(6) == null ? "$1-$2-$3T$4:$5$7" : "$1-$2-$3T$4:$5:$6$7");
        }
        plain = COMPACT_DATE.matcher(plain).replaceFirst("$1-$2-$3");
        plain = YEAR_LAST.matcher(plain).replaceFirst("$1 $3 $2");
        plain = DOTTED_CLOCK.matcher(plain).replaceFirst("$1:$2:$3");
        return REGION_AFTER_OFFSET.matcher(plain).replaceFirst("");
    }

    private static BigDecimal number(String text) {
        return new BigDecimal(text.replace(',', '.'));
    }

    private static long rounded(BigDecimal number) {
        return number.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }
}
