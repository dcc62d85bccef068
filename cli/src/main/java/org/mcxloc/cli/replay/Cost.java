package org.mcxloc.cli.replay;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Trigger;
import org.mcxloc.xml.Codec;

/** Adds up what the reports of a replay would cost. */
final class Cost {
    private static final int FLEET = 1000;

    private final Codec codec = new Codec(1);
    private final McService service;
    private final Map<String, Long> byTrigger = new LinkedHashMap<>();
    private long reports;
    private long emergencies;
    private long bytes;
    private Instant last;
    private Duration longestGap = Duration.ZERO;

    Cost(McService service, Configuration configuration, Instant start) {
        this.service = service;
        last = start;
        Stream.concat(configuration.triggers().stream(), configuration.emergencyTriggers().stream())
                .map(Trigger::id)
                .filter(id -> !id.isEmpty())
                .forEach(id -> byTrigger.put(id, 0L));
    }

    void add(Instant time, Report report) {
        reports++;
        emergencies += report.emergency() ? 1 : 0;
        bytes += codec.write(service, report).content().length;
        report.triggerIds().forEach(id -> byTrigger.merge(id, 1L, Long::sum));
        silentUntil(time);
    }

    void print(PrintWriter out, List<TrackPoint> track) {
        Instant end = track.get(track.size() - 1).time();
        Duration span = Duration.between(track.get(0).time(), end);
        silentUntil(end);
        line(out, "Track", Text.count(track.size(), "point") + " over " + Text.span(span));
        line(
                out,
                "Reports",
                Text.number((double) reports, 0)
                        + (emergencies == 0 ? "" : ", " + emergencies + " of them in an emergency"));
        line(out, "Longest gap", Text.span(longestGap));
        if (reports > 0 && span.toMillis() > 0) {
            double hours = span.toMillis() / 3_600_000.0;
            line(
                    out,
                    "Each radio",
                    "%s reports and %s kB of XML an hour"
                            .formatted(Text.number(reports / hours, 1), Text.number(bytes / hours / 1000, 1)));
            line(
                    out,
                    Text.count(FLEET, "radio"),
                    Text.number(FLEET * reports / hours / 3600, 1) + " reports a second at the server");
        }
        triggers(
                out,
                "Fired",
                byTrigger.entrySet().stream()
                        .filter(each -> each.getValue() > 0)
                        .map(each -> each.getKey() + " (" + each.getValue() + ")"));
        triggers(
                out,
                "Never fired",
                byTrigger.entrySet().stream()
                        .filter(each -> each.getValue() == 0)
                        .map(Map.Entry::getKey));
    }

    private void silentUntil(Instant time) {
        longestGap = Collections.max(List.of(longestGap, Duration.between(last, time)));
        last = time;
    }

    private static void triggers(PrintWriter out, String label, Stream<String> names) {
        String list = names.collect(Collectors.joining(", "));
        if (!list.isEmpty()) {
            line(out, label, list);
        }
    }

    private static void line(PrintWriter out, String label, String value) {
        out.printf("%-14s%s%n", label, Text.safe(value));
    }
}
