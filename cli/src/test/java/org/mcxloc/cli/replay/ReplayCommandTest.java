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
                gpx().replace("trkpt", "rtept"),
                gpx().replace("<trk>", "<wpt lat='1' lon='1'/><trk>"),
                TRACK.replace("longitude", "longitude,E/W").replace("-2.5", "2.5,W"),
                TRACK.replace("longitude", "longitude,E/W").replace("-2.5", "-2.5,W"),
                TRACK.replace("-2.5", "W 2\u00b0 30.0'").replace("48.002", "48\u00b000\u203207.2\u2033N"),
                TRACK.replace("-2.5", "-2:30:00"),
                TRACK.replace("T08", "T09").replace("Z", "+01:00[Europe/Paris]"),
                TRACK.replace("2026-03-14T", "Sat Mar 14 ").replace("Z", " UTC 2026"),
                TRACK.replace("2026-03-14T", "14.3.2026 ").replace(':', '.'),
                TRACK.replace("time", "Date(GMT),Time(GMT)").replace("2026-03-14T", "20260314,"),
                TRACK.replace("2026-03-14T08:00:", "17734752")
                        .replace("2026-03-14T08:02:40", "1773475360")
                        .replace("Z", "000000000"),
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
    void aNumberIsNotTakenForATimeThatItMayNotBe() throws IOException {
        assertThat(replay("date,time,lat,lon\n2026-03-14,140000,48,2\n").refusal())
                .contains("line 2", "beside a date");
        assertThat(replay("time,lat,lon\n0.3333,48,2\n0.3340,48,2\n").refusal()).contains("--time-unit");
        assertThat(replay("time;lat;lon\n1,77348E+09;48;2\n").refusal()).contains("rounded");
        assertThat(replay("time,lat,lon\n202603140800,48,2\n202603140801,48,2\n", "--json")
                        .out())
                .contains("2026-03-14T08:01:00Z");
    }

    @Test
    void anAbbreviatedZoneNeedsItsName() throws IOException {
        String track = TRACK.replace("T08", " 09").replace("Z", " CET");
        assertThat(replay(track).refusal()).contains("line 2", "--zone");
        assertThat(reports(replay(track, "--json", "--zone", "Europe/Paris"))).isEqualTo(EXPECTED);
    }

    @Test
    void timesWithNoDateRunPastMidnight() throws IOException {
        assertThat(replay("time,lat,lon\n23:59:30,48,2\n00:00:10,NaN,NaN\n00:00:30,48,2\n", "--json")
                        .json())
                .extracting(line -> line.get("time").asText())
                .containsExactly("1970-01-02T00:00:30Z");
        assertThat(replay(TRACK.replace("2026-03-14T08:02", "08:02")).refusal()).contains("line 5");
    }

    @Test
    void aMisspeltTriggerIsNotPassedOverInSilence() throws IOException {
        Path configuration = Files.writeString(
                directory.resolve("configuration"),
                Files.readString(EXAMPLES.resolve("patrol.xml")).replace("TravelledDistance", "TraveledDistance"));
        assertThat(Run.of("replay", "--configuration", configuration, EXAMPLES.resolve("patrol.csv"))
                        .err())
                .contains("line 19", "TraveledDistance");
    }

    @Test
    void aProfileIsReplayedAsItsUserWouldGetIt() throws IOException {
        Path etc = Files.createDirectory(directory.resolve("etc"));
        Files.writeString(etc.resolve("users.csv"), "mc_id,groups,rights\nsip:engine-1@mc.test,fire,report\n");
        Files.writeString(etc.resolve("profiles.cfg"), "events = none\n[group fire]\nperiodSeconds = 10\n");
        Path track = Files.writeString(directory.resolve("track"), "time,lat,lon\n0,48,2\n60,48,2\n");
        assertThat(Run.of("replay", "--json", "--home", directory, track).json())
                .hasSize(2);
        assertThat(Run.of("replay", "--json", "--home", directory, "--user", "sip:engine-1@mc.test", track)
                        .json())
                .hasSize(6);
        assertThat(Run.of("replay", "--configuration", etc.resolve("profiles.cfg"), track)
                        .refusal())
                .contains("--home");
        assertThat(Run.of("replay", track).refusal()).contains("--configuration");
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
        assertThat(replay(TRACK.replace("48.001", "-48 N")).refusal()).contains("line 3", "only one");
        assertThat(replay(TRACK.replace("48.001", "48 75")).refusal()).contains("line 3", "not in degrees");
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
