package org.mcxloc.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcxloc.client.Timeline.asking;
import static org.mcxloc.client.Timeline.every;
import static org.mcxloc.client.Timeline.fix;
import static org.mcxloc.client.Timeline.full;
import static org.mcxloc.client.Timeline.update;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Report;
import org.mcxloc.model.RequestedLocation.Field;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.Trigger.Event;
import org.mcxloc.model.Velocity;

/** Periods, distances, events, the minimum interval and emergencies (TS 24.379 13.3.4 and F.3.3). */
class ReportTimingTest {
    private static final Trigger CALL = new Trigger.Signalling("call", Event.GROUP_CALL_NON_EMERGENCY);
    private static final Trigger FAR = new Trigger.Distance("far", 100);

    private static void call(TriggerEngine engine) {
        engine.signalled(Event.GROUP_CALL_NON_EMERGENCY);
    }

    @Test
    void aPeriodCountsFromTheConfigurationAndThenFromEachReport() {
        assertThat(Timeline.of(5, every(30, "p"), CALL)
                        .at(70, ReportTimingTest::call)
                        .until(130))
                .containsExactly("30 p", "60 p", "70 call", "100 p", "130 p");
    }

    @Test
    void aPeriodShorterThanTheMinimumIntervalWaitsForIt() {
        assertThat(Timeline.of(20, every(5, "p")).until(60)).containsExactly("20 p", "40 p", "60 p");
    }

    @Test
    void triggersThatFireDuringTheIntervalShareOneReportWithThePositionOfItsEnd() {
        Timeline line = Timeline.of(10, CALL, FAR)
                .at(0, fix(0, 0))
                .at(2, ReportTimingTest::call)
                .at(4, fix(150, 0))
                .at(9, fix(20, 0));
        assertThat(line.until(100)).containsExactly("10 call far");
        assertThat(line.reports.get(0).location().point()).contains(Timeline.metres(20, 0));
        assertThat(line.reports.get(0).location().timestamp()).contains(Timeline.START.plusSeconds(9));
    }

    @Test
    void aRequestIsAnsweredAtOnceAndRestartsTheInterval() {
        assertThat(Timeline.of(10, CALL)
                        .at(2, ReportTimingTest::call)
                        .asked(4, "r")
                        .at(11, ReportTimingTest::call)
                        .until(60))
                .containsExactly("4 answers:r call", "14 call");
    }

    @Test
    void distanceIsAStraightLineFromTheLastReport() {
        Timeline line = Timeline.of(1, FAR)
                .at(0, fix(0, 0))
                .at(10, fix(90, 0))
                .at(20, fix(0, 0))
                .at(30, fix(90, 0))
                .at(40, fix(110, 0))
                .at(50, fix(200, 0))
                .asked(55, "r")
                .at(60, fix(290, 0))
                .at(70, fix(200, 110));
        assertThat(line.until(100)).containsExactly("40 far", "55 answers:r", "70 far");
    }

    @Test
    void aReportWithoutAFixKeepsThePointThatDistanceCountsFrom() {
        assertThat(Timeline.of(1, FAR)
                        .at(0, fix(0, 0))
                        .at(5, Location.NONE)
                        .asked(6, "r")
                        .at(10, fix(120, 0))
                        .until(20))
                .containsExactly("6 answers:r", "10 far");
    }

    @ParameterizedTest
    @EnumSource(value = Event.class, mode = EnumSource.Mode.EXCLUDE, names = "LOCATION_CONFIGURATION_RECEIVED")
    void anEventFiresItsOwnTriggerAlone(Event event) {
        Trigger[] all = Stream.of(Event.values())
                .map(each -> new Trigger.Signalling(each.name(), each))
                .toArray(Trigger[]::new);
        assertThat(Timeline.of(5, all).at(20, engine -> engine.signalled(event)).until(60))
                .containsExactly("5 LOCATION_CONFIGURATION_RECEIVED", "20 " + event);
    }

    @Test
    void onlyTheReportThatAnAliasCausedNamesIt() {
        Timeline line = Timeline.of(
                        1, every(30, "p"), new Trigger.Signalling("off", Event.FUNCTIONAL_ALIAS_DEACTIVATION))
                .at(5, engine -> engine.aliasChanged("sip:chief@mc.test", true))
                .at(40, engine -> engine.aliasChanged("sip:chief@mc.test", false));
        assertThat(line.until(70)).containsExactly("30 p", "40 off", "70 p");
        assertThat(line.reports)
                .extracting(report -> report.location().functionalAlias().orElse(""))
                .containsExactly("", "sip:chief@mc.test", "");
    }

    @Test
    void anUpdateAddsAndAFullConfigurationReplaces() {
        Timeline line = Timeline.of(5, every(30, "p"))
                .at(32, engine -> engine.configure(update(CALL)))
                .at(33, ReportTimingTest::call)
                .at(70, engine -> engine.configure(full(5, FAR)))
                .at(80, ReportTimingTest::call);
        assertThat(line.until(300)).containsExactly("30 p", "37 call", "67 p");
    }

    @Test
    void aWaitingTriggerGoesWithTheConfigurationThatHeldIt() {
        assertThat(Timeline.of(10, CALL)
                        .at(1, ReportTimingTest::call)
                        .at(2, engine -> engine.configure(full(10)))
                        .until(60))
                .isEmpty();
        assertThat(Timeline.of(10, CALL)
                        .at(1, ReportTimingTest::call)
                        .at(2, engine -> engine.configure(full(10, CALL)))
                        .until(60))
                .containsExactly("12 call");
    }

    @Test
    void anEmergencyHasItsOwnCriteriaIntervalAndFields() {
        Timeline line = new Timeline(new Configuration(
                        Configuration.Scope.FULL,
                        asking(30),
                        asking(2, Field.COORDINATE),
                        List.of(every(60, "calm"), CALL),
                        List.of(every(5, "urgent"))))
                .at(0, fix(0, 0))
                .at(70, engine -> engine.emergency(true))
                .at(72, ReportTimingTest::call)
                .at(82, engine -> engine.emergency(false));
        assertThat(line.until(140)).containsExactly("60 calm", "70 urgent", "75 urgent", "80 urgent", "140 calm");
        assertThat(line.reports).extracting(Report::emergency).containsExactly(false, true, true, true, false);
        assertThat(line.reports).allMatch(report -> report.location().locates() == report.emergency());
    }

    @Test
    void aMissingEmergencyBlockFallsBackToTheOrdinaryOne() {
        Timeline line = Timeline.of(10, every(20, "p")).at(0, fix(0, 0)).at(1, engine -> engine.emergency(true));
        assertThat(line.until(40)).containsExactly("20 p", "40 p");
        assertThat(line.reports)
                .allMatch(report -> report.emergency() && report.location().locates());
    }

    @Test
    void emergencyCriteriaNeverApplyOutsideAnEmergency() {
        Timeline line = new Timeline(new Configuration(
                        Configuration.Scope.FULL,
                        Optional.empty(),
                        asking(2, Field.COORDINATE),
                        List.of(),
                        List.of(every(5, "urgent"))))
                .at(0, fix(0, 0))
                .asked(50, "r");
        assertThat(line.until(100)).containsExactly("50 answers:r");
        assertThat(line.reports.get(0).location().locates()).isTrue();
    }

    @Test
    void anUndeliveredReportGoesAgainAfterTheDelay() {
        Timeline line = Timeline.of(1, CALL).at(5, ReportTimingTest::call);
        assertThat(line.at(6, engine -> engine.undelivered(line.reports.get(0), Duration.ofSeconds(20)))
                        .until(60))
                .containsExactly("5 call", "26 call");
    }

    @Test
    void theRefusalOfAnOrdinaryReportDoesNotDelayAnEmergency() {
        Timeline line = Timeline.of(1, CALL).at(5, ReportTimingTest::call);
        line.at(6, engine -> engine.undelivered(line.reports.get(0), Duration.ofSeconds(60)))
                .at(9, engine -> engine.emergency(true));
        assertThat(line.until(100)).containsExactly("5 call", "9 call");
    }

    @Test
    void settingTheClockBackDoesNotSilenceTheClient() {
        assertThat(Timeline.of(1, every(30, "p"))
                        .at(40, fix(0, 0))
                        .at(-3600, fix(0, 0))
                        .until(-3550))
                .containsExactly("30 p", "-3580 p", "-3550 p");
    }

    @Test
    void updatesCannotGrowAConfigurationWithoutBound() {
        TriggerEngine engine = Timeline.of(1, CALL).engine;
        Trigger[] many = IntStream.range(0, 1000)
                .mapToObj(n -> new Trigger.Network(
                        "n" + n, Trigger.Direction.ENTER, new NetworkId(NetworkId.Kind.MBMS_SERVICE_AREA, "" + n)))
                .toArray(Trigger[]::new);
        assertThatThrownBy(() -> engine.configure(update(many))).hasMessageContaining("1000 triggers");
        assertThat(engine.configuration().triggers()).containsExactly(CALL);
    }

    @ParameterizedTest
    @CsvSource({
        "SERVING_ECGI, serving ECGI",
        "SERVING_NCGI, serving NCGI",
        "NEIGHBOURING_ECGI, near ECGI",
        "NEIGHBOURING_NCGI, near NCGI",
        "MBMS_SERVICE_AREA, serving MBMS_SERVICE_AREA",
        "MBSFN_AREA, serving MBSFN_AREA",
        "MBS_AREA, serving MBS_AREA",
        "COORDINATE, point",
        "BEARING_AND_SPEED, velocity"
    })
    void aReportHoldsJustTheFieldAskedFor(Field field, String expected) {
        Location everything = new Location(
                fix(0, 0).coordinate(),
                Stream.of(NetworkId.Kind.values())
                        .map(kind -> NetworkTriggersTest.id(kind, 1))
                        .toList(),
                List.of(NetworkTriggersTest.id(NetworkId.Kind.ECGI, 2), NetworkTriggersTest.id(NetworkId.Kind.NCGI, 2)),
                Optional.of(new Velocity(90, 50, 0, OptionalInt.empty(), OptionalInt.empty())),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        Location sent = new Timeline(new Configuration(
                        Configuration.Scope.FULL, asking(1, field), Optional.empty(), List.of(), List.of()))
                .at(0, everything)
                .engine
                .answer("r")
                .location();
        List<String> held = new ArrayList<>();
        sent.coordinate().ifPresent(any -> held.add("point"));
        sent.velocity().ifPresent(any -> held.add("velocity"));
        sent.serving().forEach(id -> held.add("serving " + id.kind()));
        sent.neighbours().forEach(id -> held.add("near " + id.kind()));
        assertThat(held).containsExactly(expected);
    }
}
