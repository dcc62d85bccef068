package org.mcxloc.cli.replay;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mcxloc.cli.common.Input;
import org.mcxloc.settings.TextFiles;

/** Reads a GPX or CSV track, whichever the content is. */
final class Track {
    private static final int MAX_MIB = 64;

    /** A longer gap is a mistyped date, which would be filled with millions of periodic reports. */
    private static final Duration LONGEST_GAP = Duration.ofDays(31);

    private Track() {}

    /** The points in order of time; there is at least one. Whatever had to be assumed goes to the notes. */
    static List<TrackPoint> read(Path file, TimeOptions options, Consumer<String> notes) {
        Input input = Input.read(file, MAX_MIB);
        Consumer<String> named = note -> notes.accept(input.name() + ": " + note);
        List<TrackPoint> points = TextFiles.trim(input.text()).startsWith("<")
                ? GpxTrack.read(input, options, named)
                : CsvTrack.read(input, options, named);
        if (points.isEmpty()) {
            throw input.fault(0, "holds no track points");
        }
        List<TrackPoint> sorted =
                points.stream().sorted(Comparator.comparing(TrackPoint::time)).toList();
        IntStream.range(1, points.size())
                .filter(i -> points.get(i).time().isBefore(points.get(i - 1).time()))
                .findFirst()
                .ifPresent(i -> named.accept("time runs backwards at line "
                        + points.get(i).line() + ", so the points were put in order of time"));
        for (int i = 1; i < sorted.size(); i++) {
            Duration gap =
                    Duration.between(sorted.get(i - 1).time(), sorted.get(i).time());
            if (gap.compareTo(LONGEST_GAP) > 0) {
                throw input.fault(
                        sorted.get(i).line(),
                        "is %s days after line %s; correct the date, or split the track"
                                .formatted(gap.toDays(), sorted.get(i - 1).line()));
            }
        }
        return sorted;
    }
}
