package org.mcxloc.cli.replay;

import java.time.LocalDate;
import java.time.Month;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcxloc.cli.replay.TimeOptions.DateOrder;

/** Reads the dates of one track, which are in upper case and have their day and month in one order throughout. */
final class Dates {
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})\\.?[T ,_]*");
    private static final Pattern DAY_FIRST = Pattern.compile(
            "(?:[A-Z]+,? )?(?<day>\\d{1,2})(?:ST|ND|RD|TH|\\.)?[- /]?(?<month>[A-Z]{3,9})[-/ .,]*(?<year>\\d{4}|\\d\\d)(?:[T ,]| AT)*");
    private static final Pattern MONTH_FIRST = Pattern.compile(
            "(?:[A-Z]+,? )?(?<month>[A-Z]{3,9})\\.? (?<day>\\d{1,2})(?:ST|ND|RD|TH)?,? (?<year>\\d{4})(?:[T ,]| AT)*");
    private static final int MONTHS = 12;

    private final Optional<DateOrder> stated;
    private final Optional<DateOrder> evident;

    Dates(Stream<String> all, Optional<DateOrder> stated) {
        this.stated = stated;
        evident = all.flatMap(text -> evidence(text).stream()).findFirst();
    }

    LocalDate read(String text) {
        Matcher numeric = NUMERIC.matcher(text);
        if (numeric.matches()) {
            String first = numeric.group(1);
            String second = numeric.group(3);
            String third = numeric.group(4);
            return switch (orderOf(first, second, third)) {
                case YMD -> date(first, Integer.parseInt(second), third);
                case DMY -> date(third, Integer.parseInt(second), first);
                case MDY -> date(third, Integer.parseInt(first), second);
            };
        }
        return Stream.of(DAY_FIRST.matcher(text), MONTH_FIRST.matcher(text))
                .filter(Matcher::matches)
                .flatMap(match -> IntStream.rangeClosed(1, MONTHS)
                        .filter(month -> Month.of(month).name().startsWith(match.group("month")))
                        .mapToObj(month -> date(match.group("year"), month, match.group("day"))))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("has a date that cannot be read; write it as 2026-03-01"));
    }

    private DateOrder orderOf(String first, String second, String third) {
        if (first.length() == 4) {
            return DateOrder.YMD;
        }
        if (third.length() != 4) {
            return stated.orElseThrow(() -> new IllegalArgumentException(
                    "does not show which number is the year; say with --date-order dmy, mdy or ymd"));
        }
        return stated.or(() -> evident)
                .or(() -> Optional.of(DateOrder.DMY).filter(any -> Integer.parseInt(first) == Integer.parseInt(second)))
                .orElseThrow(() -> new IllegalArgumentException(
                        "may have the day or the month first; say which with --date-order dmy or --date-order mdy"));
    }

    /** A number above 12 is a day, and a date with full stops starts with its day. */
    private static Optional<DateOrder> evidence(String text) {
        Matcher match = NUMERIC.matcher(text);
        if (!match.matches() || match.group(4).length() != 4) {
            return Optional.empty();
        }
        if (Integer.parseInt(match.group(3)) > MONTHS) {
            return Optional.of(DateOrder.MDY);
        }
        return Optional.of(DateOrder.DMY)
                .filter(any -> Integer.parseInt(match.group(1)) > MONTHS
                        || match.group(2).equals("."));
    }

    private static LocalDate date(String year, int month, String day) {
        return LocalDate.of(Integer.parseInt(year) + (year.length() <= 2 ? 2000 : 0), month, Integer.parseInt(day));
    }
}
