package org.mcxloc.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.wire.Info;

/** What other implementations write, against the values that their index gives. */
class SamplesTest {
    private static final double STEP = 360.0 / (1 << 24);
    private static final Pattern DEGREES = Pattern.compile("^(?!raw).*lat (-?[\\d.]+) lon (-?[\\d.]+)");
    private static final Pattern CELL = Pattern.compile("MCC (\\d+) MNC (\\d+) (ECI|NCI) (\\w+)");

    private final Codec codec = new Codec(1);

    @TestFactory
    Stream<DynamicTest> everySampleGivesWhatTheIndexExpects() throws IOException {
        return Files.readAllLines(Shared.path("samples/INDEX.tsv")).stream()
                .skip(1)
                .map(row -> row.split("\t", -1))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> check(row[0], row[5])));
    }

    private void check(String file, String expected) throws Exception {
        byte[] bytes = Files.readAllBytes(Shared.path("samples/" + file));
        Part part = new Part(MediaTypes.detect(bytes).orElseThrow(), bytes);
        if (expected.equals("source refuses it")) {
            assertThatThrownBy(() -> codec.readLocation(part))
                    .isInstanceOf(BadBodyException.class)
                    .hasMessageContaining(file.contains("type") ? "ReportType" : "exactly one");
        } else if (MediaTypes.isInfo(part.mediaType())) {
            Info info = codec.readInfo(part).value();
            assertThat(info.requestUri()).contains(new McId(expected));
            assertThat(info.accessToken()).contains("TOKEN");
            assertThat(info.clientId()).contains("urn:uuid:00000000-0000-1000-8000-000000000001");
        } else if (part.mediaType().equals(MediaTypes.RESOURCE_LISTS)) {
            List<McId> ids = codec.readTargets(part).ids();
            assertThat(ids).hasSize(expected.charAt(0) - '0');
            assertThat(ids.get(0).uri()).isEqualTo("sip:bill@example.com");
        } else {
            Decoded<LocationInfo> decoded = codec.readLocation(part);
            if (decoded.value() instanceof Report report) {
                checkReport(report, decoded.dropped(), expected);
            } else if (decoded.value() instanceof Request request) {
                assertThat(request)
                        .isEqualTo(
                                expected.equals("RequestId plain")
                                        ? new Request("plain", false, Optional.empty())
                                        : new Request("req-1", true, Optional.of(new LocationFilter("enter", false))));
            } else {
                assertThat(decoded.dropped()).isEmpty();
                checkConfiguration((Configuration) decoded.value(), expected);
            }
        }
    }

    private static void checkReport(Report report, List<Dropped> dropped, String expected) {
        Location location = report.location();
        Matcher degrees = DEGREES.matcher(expected);
        Matcher cell = CELL.matcher(expected);
        boolean hasCell = cell.find();
        if (hasCell) {
            NetworkId id = location.serving(cell.group(3).equals("ECI") ? Kind.ECGI : Kind.NCGI)
                    .orElseThrow();
            assertThat(id.value()).startsWith(cell.group(1));
            assertThat(Integer.parseInt(id.value().substring(3, 6))).isEqualTo(Integer.parseInt(cell.group(2)));
            assertThat(id.number()).isEqualTo(Long.decode(cell.group(4)));
        }
        if (expected.startsWith("ReportID")) {
            assertThat(expected).startsWith("ReportID " + report.reportId().orElseThrow() + ";");
        }
        if (expected.startsWith("Emergency")) {
            assertThat(report.emergency()).isTrue();
        }
        if (expected.contains("altitude -12; accuracy codes 20 and 30")) {
            assertThat(location.coordinate())
                    .contains(new Coordinate(
                            location.point().orElseThrow(),
                            OptionalInt.of(-12),
                            OptionalInt.of(20),
                            OptionalInt.of(30)));
            assertThat(location.serving()).hasSize(5);
            assertThat(location.neighbours()).hasSize(3);
            assertThat(location.timestamp()).contains(Instant.parse("2026-09-25T10:00:00Z"));
            assertThat(location.interRatChange()).contains(InterRatChange.MBMS_TO_NR_MBS);
            assertThat(report.reportingUser()).contains(new McId("sip:alice@example.org"));
        }
        if (expected.contains("lat -0.000003")) {
            assertThat(location.point()).isEmpty();
            assertThat(dropped).singleElement().asString().contains("south of the equator");
        } else if (degrees.find()) {
            Point point = location.point().orElseThrow();
            assertThat(point.latitude()).isCloseTo(Double.parseDouble(degrees.group(1)), within(STEP));
            assertThat(point.longitude()).isCloseTo(Double.parseDouble(degrees.group(2)), within(STEP));
        } else if (expected.equals("raw lon 2 lat 1")) {
            assertThat(location.point()).contains(new Point(1, 2));
        } else if (expected.endsWith("lon 90 lat 0")) {
            assertThat(location.point()).contains(Point.ofDegrees(0, 90));
        } else if (expected.endsWith("NR cell")) {
            assertThat(location.serving()).extracting(NetworkId::kind).containsExactly(Kind.ECGI, Kind.NCGI);
        } else if (!hasCell) {
            assertThat(expected).matches(".*no (cell|position)");
            assertThat(location.locates()).isFalse();
            assertThat(dropped).hasSize(expected.endsWith("cell") ? 1 : 0);
        }
    }

    private static void checkConfiguration(Configuration configuration, String expected) {
        if (expected.startsWith("4 triggers")) {
            assertThat(configuration.triggers()).hasSize(4);
            assertThat(configuration.nonEmergency().orElseThrow().minimumInterval())
                    .hasSeconds(10);
        } else if (expected.startsWith("square")) {
            Area square = configuration.area("enter").orElseThrow();
            Area sector = configuration.area("exit").orElseThrow();
            assertThat(square.contains(Point.ofDegrees(48, 2))).isTrue();
            assertThat(square.contains(Point.ofDegrees(48.02, 2))).isFalse();
            assertThat(sector.contains(Point.ofDegrees(10.004, 20.004))).isTrue();
            assertThat(sector.contains(Point.ofDegrees(9.996, 19.996))).isFalse();
            assertThat(configuration.triggers()).hasSize(19);
            assertThat(configuration.emergencyTriggers())
                    .containsExactly(new Trigger.Periodic("emergency-periodic", Duration.ofSeconds(2)));
        } else {
            // Its source cancels reporting on this. The standard says that only a Full configuration removes anything.
            assertThat(configuration)
                    .isEqualTo(new Configuration(
                            Configuration.Scope.UPDATE, Optional.empty(), Optional.empty(), List.of(), List.of()));
        }
    }
}
