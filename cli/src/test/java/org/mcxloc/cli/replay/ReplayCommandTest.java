package org.mcxloc.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.cli.common.Run;

/** The example configuration reports every 60 s, after 200 m and on a change of cell, or every 5 s in an emergency. */
class ReplayCommandTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("mcxloc.root"), "docs/examples");

    /** A thousandth of a degree of latitude is 111 m, so the third point is the first beyond 200 m. */
    private static final String TRACK = """
            time,latitude,longitude
            2026-03-14T08:00:00Z,48.000,-2.5
            2026-03-14T08:00:20Z,48.001,-2.5
            2026-03-14T08:00:40Z,48.002,-2.5
            2026-03-14T08:02:40Z,48.003,-2.5
            """;

    private static final List<String> EXPECTED = List.of(
            "2026-03-14T08:00:40Z [\"moved\"] 48.002 -2.500",
            "2026-03-14T08:01:40Z [\"minute\"] 48.002 -2.500",
            "2026-03-14T08:02:40Z [\"minute\"] 48.003 -2.500");

    @TempDir
    Path directory;

    private Run replay(String track, String... options) throws IOException {
        Path file = Files.writeString(directory.resolve("track"), track);
        return Run.of(Stream.concat(
                        Stream.of("replay", "--configuration", EXAMPLES.resolve("patrol.xml"), file),
                        Stream.of(options))
                .toArray());
    }

    private static List<String> reports(Run run) throws IOException {
        return run.json().stream()
                .map(line -> String.format(
                        Locale.ROOT,
                        "%s %s %.3f %.3f",
                        line.get("time").asText(),
                        line.get("triggerIds"),
                        line.get("latitude").doubleValue(),
                        line.get("longitude").doubleValue()))
                .toList();
    }

    private static String gpx() {
        return TRACK.lines()
                .skip(1)
                .map(row -> row.replaceFirst(
                        "(.*),(.*),(.*)",
                        "<trkpt lat='$2' lon='$3'><time>$1</time><extensions><time>x</time></extensions></trkpt>"))
                .collect(Collectors.joining(
                        "\n",
                        "<gpx xmlns='http://www.topografix.com/GPX/1/1'><metadata><time>2001-01-01T00:00:00Z</time></metadata><trk><trkseg>\n",
                        "</trkseg></trk></gpx>"));
    }

    static Stream<String> spellings() {
        return Stream.of(
                TRACK,
                gpx(),
                "\uFEFFNight shift\r\n\r\n"
                        + TRACK.replace(',', ';').replace('.', ',').replace("\n", "\r\n"),
                TRACK.replaceAll("(.*),(.*),(.*)", "$3\t$1\t$2")
                        .replace("latitude", "LAT")
                        .replace("-2.5", "2.5\u00b0 W"),
                TRACK.replace("time", "Date,Time").replace("2026-03-14T", "14/03/2026,"),
                TRACK.replace("2026-03-14T0", "3/14/2026 ").replace("Z", " AM"),
                TRACK.replace("2026-03-14T08", "14 Mar 2026 09").replace("Z", "+01:00"),
                TRACK.replace("2026-03-14T08:", "20260314T08").replace(":", ""),
                TRACK.replace("2026-03-14T08:00:", "17734752")
                        .replace("2026-03-14T08:02:40", "1773475360")
                        .replace("Z", ""),
                TRACK.replaceFirst("(.*00:00Z.*\n)((?s).*)", "$2$1"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void timersFireBetweenThePointsHoweverTheTrackIsSpelt(String track) throws IOException {
        assertThat(reports(replay(track, "--json"))).isEqualTo(EXPECTED);
    }

    @Test
    void anAmbiguousTimeNamesTheOptionThatSettlesIt() throws IOException {
        String slashes = TRACK.replace("2026-03-14T", "01/02/2026 ");
        assertThat(replay(slashes).refusal()).contains("track, line 2: ", "01/02/2026", "--date-order");
        assertThat(reports(replay(slashes, "--json", "--date-order", "mdy")).get(0))
                .startsWith("2026-01-02T08:00:40Z");

        String days = "time,lat,lon\n46095.5,48,2\n46095.501,48,2\n";
        assertThat(replay(days).refusal()).contains("--time-unit");
        assertThat(reports(replay(days, "--json", "--time-unit", "days", "--zone", "Europe/Paris"))
                        .get(0))
                .startsWith("2026-03-14T11:01:00Z");
    }

    @Test
    void cellsAndEmergenciesComeFromTheirColumns() throws IOException {
        String track = """
                time,lat,lon,cell,emergency
                0,48,2,208-01-1,
                30,48,2,2080010000000000000000000000000001,
                40,48,2,208-01-2,no
                42,48,2,208-01-2,YES
                51,,,208-01-2,yes
                """;
        assertThat(replay(track, "--json").json())
                .extracting(line ->
                        line.get("time").asText().substring(17) + line.get("triggerIds") + line.get("emergency"))
                .containsExactly("40Z[\"cell\"]false", "45Z[\"urgent\"]true", "50Z[\"urgent\"]true");
    }

    @Test
    void anEventFiresItsTrigger() throws IOException {
        assertThat(replay("time,lat,lon,event\n0,48,2\n20,48,2,GroupCallNonEmergency\n", "--json")
                        .out())
                .contains("00:00:20Z", "\"call\"");
    }

    @Test
    void aMisspeltColumnIsNotPassedOverInSilence() throws IOException {
        assertThat(replay("time,lat,lon,emergancy\n0,48,2,yes\n").err()).contains("not used: emergancy");
    }

    @Test
    void theSummarySaysWhatItWouldCost() throws IOException {
        assertThat(replay(TRACK).out())
                .contains(
                        "4 points over 2 min 40 s",
                        "67.5 reports and",
                        "18.8 reports a second",
                        "minute (2), moved (1)");
    }

    @Test
    void aBadTrackGetsItsLineAndCause() throws IOException {
        assertThat(replay(TRACK.replace("48.001", "48,001")).refusal()).contains("line 3", "decimal commas");
        assertThat(replay(TRACK.replace("48.001", "148")).refusal()).contains("line 3", "-90 to 90");
        assertThat(replay(TRACK.replace("48.001", "")).refusal()).contains("line 3", "latitude is missing");
        assertThat(replay(TRACK.replace("03-14T08:02", "02-30T08:02")).refusal())
                .contains("line 5", "does not exist");
        assertThat(replay(TRACK.replace("2026-03-14T08:02", "2062-03-14T08:02")).refusal())
                .contains("line 5", "days after line 4");
        assertThat(replay("time,lat,lon\n").refusal()).contains("no track points");
        assertThat(replay(gpx().replace("<time>2026-03-14T08:00:20Z</time>", ""))
                        .refusal())
                .contains("line 3", "time is missing");
    }

    @Test
    void aTrackCannotReadAnotherFile() throws IOException {
        Path other = Files.writeString(directory.resolve("other"), "private");
        String track = "<!DOCTYPE gpx [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>"
                + gpx().replace("2026-03-14T08:00:20Z", "&x;");
        assertThat(replay(track).refusal()).contains("DOCTYPE").doesNotContain("private");
    }
}
