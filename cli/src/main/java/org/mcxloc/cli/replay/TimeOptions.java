package org.mcxloc.cli.replay;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a track's times leave open. */
final class TimeOptions {
    /** The order of day, month and year. */
    enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** What a bare number counts: seconds or their fractions since 1970, or a spreadsheet's days. */
    enum Unit {
        SECONDS,
        MILLISECONDS,
        MICROSECONDS,
        NANOSECONDS,
        DAYS
    }

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of times that name none, such as Europe/Paris (default: UTC).")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for dates such as 01/02/2026.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description =
                    "seconds, milliseconds, microseconds, nanoseconds or days (a spreadsheet's), for times that are bare numbers.")
    @Nullable
    Unit unit;
}
