package org.mcxloc.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McService;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.User;

class ProfilesTest extends HomeFixture {
    @BeforeEach
    void writeAreas() throws IOException {
        String sixteenCorners = IntStream.range(0, 16)
                .mapToObj(i -> "[" + Math.cos(i * Math.PI / 8) + "," + Math.sin(i * Math.PI / 8) + "]")
                .collect(Collectors.joining(",", "[[", "]]"));
        write(
                "areas.geojson",
                features(
                        box("'id':'depot','innerBorder':10", 48, 2, 48.01, 2.01),
                        feature("'id':'North yard','radius':300", "Point", "[3,49]"),
                        feature("'id':'detailed'", "Polygon", sixteenCorners),
                        feature("'id':'holed'", "Polygon", "[" + ring(0, 0, 3, 3) + "," + ring(1, 1, 2, 2) + "]"),
                        box("'id':'wide','outerBorder':128", 0, 0, 1, 1)));
    }

    @Test
    void theBuiltInConfigurationSuitsRealClients() throws Exception {
        Configuration builtIn = read().profiles().builtIn();
        assertThat(of(read().profiles(), "engine-1")).isEqualTo(builtIn);
        assertThat(builtIn.scope()).isEqualTo(Configuration.Scope.FULL);
        assertThat(builtIn.nonEmergency().orElseThrow().minimumInterval()).isPositive();
        assertThat(builtIn.nonEmergency().orElseThrow().fields()).contains(RequestedLocation.Field.COORDINATE);
        assertThat(period(builtIn.triggers())).isEqualTo(30);
        assertThat(period(builtIn.emergencyTriggers())).isEqualTo(5);
        assertThat(ids(builtIn)).doesNotHaveDuplicates().doesNotContain("");
    }

    @Test
    void eachKeyComesFromTheUserElseTheFirstGroupElseTheDefault() throws Exception {
        Profiles profiles = profiles("""
                [user sip:engine-1@mc.test]
                distanceMetres = none
                [group fire]
                periodSeconds = 10
                [Group police medics]
                periodSeconds = 15
                distanceMetres = 70
                [default]
                periodSeconds = 20
                events = none
                """);
        assertThat(period(of(profiles, "car-1").triggers())).isEqualTo(20);
        assertThat(period(of(profiles, "car-1", "medics").triggers())).isEqualTo(15);
        assertThat(of(profiles, "car-1", "police", "fire").triggers())
                .containsExactlyInAnyOrder(
                        new Trigger.Periodic("mcxloc.period", Duration.ofSeconds(10)),
                        new Trigger.Distance("mcxloc.distance", 70));
        assertThat(of(profiles, "engine-1", "police", "fire").triggers())
                .containsExactly(new Trigger.Periodic("mcxloc.period", Duration.ofSeconds(10)));
        assertThat(of(profiles, "car-1", "fire")).isSameAs(of(profiles, "car-2", "fire", "other"));
    }

    @Test
    void everyKindOfTriggerCanBeSetInAndOutOfAnEmergency() throws Exception {
        String keys = """
                fields = coordinate mbs-area
                minimumIntervalSeconds = 2
                periodSeconds = 9
                distanceMetres = 40
                changes = cell rat
                events = functional-alias-activation
                enterAreas = depot "North yard"
                exitAreas = "North yard"
                enterNetwork = ecgi:262-001-5 plmn:262-001
                exitNetwork = nr-tracking-area:00a1b2
                adaptive = minPeriod=10 minDistance=50 inactive.additionalTime=60
                """;
        Configuration configuration = of(profiles(keys + keys.replaceAll("(?m)^(?=\\w)", "emergency.")), "engine-1");
        assertThat(ids(configuration)).hasSize(24).doesNotHaveDuplicates();
        assertThat(configuration.emergency())
                .isEqualTo(configuration.nonEmergency())
                .contains(new RequestedLocation(
                        Set.of(RequestedLocation.Field.COORDINATE, RequestedLocation.Field.MBS_AREA),
                        Duration.ofSeconds(2)));
        assertThat(configuration.triggers())
                .contains(
                        new Trigger.Network(
                                "mcxloc.enter-network.1",
                                Trigger.Direction.ENTER,
                                new NetworkId(NetworkId.Kind.ECGI, "262001" + "0".repeat(25) + "101")),
                        new Trigger.Adaptive(
                                "mcxloc.adaptive",
                                new Trigger.Pace(
                                        Duration.ofSeconds(10),
                                        OptionalInt.of(50),
                                        Duration.ZERO,
                                        Duration.ofSeconds(1)),
                                Optional.of(new Trigger.Pace(
                                        Duration.ZERO, OptionalInt.empty(), Duration.ZERO, Duration.ofSeconds(60)))));
        Polygon depot = new Polygon(List.of(
                Point.ofDegrees(48, 2),
                Point.ofDegrees(48, 2.01),
                Point.ofDegrees(48.01, 2.01),
                Point.ofDegrees(48.01, 2)));
        assertThat(configuration.area("depot")).contains(new Area(List.of(depot), 10, 0));
        assertThat(configuration.area("North yard")).contains(Area.of(Arc.circle(Point.ofDegrees(49, 3), 300)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "enterAreas = deopt | did you mean depot?",
                "enterAreas = detailed | has 16 corners",
                "exitAreas = holed | has a hole",
                "exitAreas = wide | 127 m",
                "emergency.period = 5 | did you mean emergency.periodSeconds?",
                "minimumIntervalSeconds = 0 | must be from 1",
                "enterNetwork = ecgi:262-001-268435456 | from 0 to 268435455",
                "adaptive = minPerod=1 | did you mean minPeriod?",
                "[team fire] | a heading is",
                "[group FIRE] | already has a section"
            })
    void whatDoesNotFitIsRefusedWithItsLine(String line, String cause) throws Exception {
        write("profiles.cfg", "[group fire]\n" + line + "\n");
        assertThat(refusal()).startsWith("profiles.cfg, line 2: ").contains(cause);
    }

    @Test
    void reportingLessOftenInAnEmergencyWarns() throws Exception {
        profiles("[group fire]\nperiodSeconds = 2\n");
        assertThat(warnings).singleElement().asString().contains("line 1", "less often in an emergency");
    }

    private Profiles profiles(String text) throws Exception {
        write("profiles.cfg", text);
        return read().profiles();
    }

    private static Configuration of(Profiles profiles, String user, String... groups) {
        return profiles.of(
                new User(McService.MCPTT, id(user)),
                Stream.of(groups).map(GroupNames::parse).collect(Collectors.toSet()));
    }

    private static long period(List<Trigger> triggers) {
        return triggers.stream()
                .filter(Trigger.Periodic.class::isInstance)
                .mapToLong(trigger -> ((Trigger.Periodic) trigger).interval().toSeconds())
                .min()
                .orElseThrow();
    }

    private static List<String> ids(Configuration configuration) {
        return Stream.concat(configuration.triggers().stream(), configuration.emergencyTriggers().stream())
                .map(Trigger::id)
                .toList();
    }
}
