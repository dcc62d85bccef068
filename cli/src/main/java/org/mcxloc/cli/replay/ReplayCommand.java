package org.mcxloc.cli.replay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.Subcommand;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.xml.Decoded;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mcxloc replay}. */
@AutoService(Subcommand.class)
@Command(
        name = "replay",
        sortOptions = false,
        description = {
            "Show the reports that a configuration would cause along a track, and what they cost.",
            "The track runs through the client's trigger engine in virtual time; nothing is sent."
        })
public final class ReplayCommand implements Subcommand, Runnable {
    private static final Duration PROGRESS = Duration.ofSeconds(3);
    private static final String ROW = "%-24s  %10s  %11s  %s%n";

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "TRACK",
            description = "A GPX file, or a CSV file with time, latitude and longitude; - for standard input.")
    private Path trackFile = Path.of("-");

    @Mixin
    private ConfigurationOptions source = new ConfigurationOptions();

    @Option(names = "--json", description = "Print one object for each report. The summary goes to standard error.")
    private boolean json;

    @Option(names = "--summary", description = "Print the summary alone.")
    private boolean summaryOnly;

    @Mixin
    private TimeOptions times = new TimeOptions();

    /** For picocli. */
    public ReplayCommand() {}

    @Override
    public void run() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        PrintWriter out = command.getOut();
        PrintWriter err = command.getErr();
        Decoded<Configuration> configuration = source.read(err);
        List<TrackPoint> track = Track.read(trackFile, times, note -> err.println("mcxloc: " + Text.safe(note)));
        Instant start = track.get(0).time();
        Cost cost = new Cost(configuration.service(), configuration.value(), start);
        Replay replay = new Replay(configuration.value(), start, (time, report) -> {
            cost.add(time, report);
            if (!summaryOnly) {
                print(out, time, report);
            }
        });
        boolean table = !json && !summaryOnly;
        if (table) {
            out.printf(ROW, "TIME", "LATITUDE", "LONGITUDE", "TRIGGERS");
        }
        long noted = System.nanoTime();
        for (int i = 0; i < track.size(); i++) {
            replay.advanceTo(track.get(i));
            if (System.nanoTime() - noted > PROGRESS.toNanos()) {
                noted = System.nanoTime();
                err.println("Replayed " + Text.number(i + 1, 0) + " of " + Text.count(track.size(), "point"));
            }
        }
        if (table) {
            out.println();
        }
        cost.print(json ? err : out, track);
    }

    private void print(PrintWriter out, Instant time, Report report) {
        Optional<Point> point = report.location().point();
        if (json) {
            ObjectNode line = Json.object().put("time", time.toString());
            line.set("triggerIds", Json.of(report.triggerIds()));
            point.ifPresentOrElse(
                    known -> Json.put(line, known),
                    () -> line.putNull("latitude").putNull("longitude"));
            Json.print(out, line.put("emergency", report.emergency()));
        } else {
            out.printf(
                    ROW,
                    time,
                    point.map(known -> Text.degrees(known.latitude()).toString())
                            .orElse("-"),
                    point.map(known -> Text.degrees(known.longitude()).toString())
                            .orElse("-"),
                    Text.safe(String.join(", ", report.triggerIds())) + (report.emergency() ? " (emergency)" : ""));
        }
    }
}
