package org.mcxloc.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.noFix;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** Recording reports, and the latest position. */
interface ReportContract extends Fixture {
    @Test
    default void anUnknownUserHasAnEmptySnapshot() {
        assertThat(done(store().read(ENGINE))).isEqualTo(Snapshot.empty(ENGINE));
        assertThat(store().trouble()).isEmpty();
    }

    @Test
    default void everyFieldOfASightingIsKept() {
        Sighting sighting = fullSighting(ENGINE, at(0));
        Snapshot expected = new Snapshot(ENGINE, Optional.of(sighting), true, ClientState.NONE);

        assertThat(put(store(), sighting)).isEqualTo(new LocationStore.Recorded(expected, true, List.of()));
        assertThat(done(otherNode().read(ENGINE))).isEqualTo(expected);
        assertThat(historyOf(otherNode(), ENGINE)).containsExactly(sighting);
    }

    @Test
    default void servicesAreKeptApart() {
        put(store(), sighting(ENGINE, at(0), 1));
        User video = new User(McService.MCVIDEO, ENGINE.id());

        assertThat(done(store().read(video))).isEqualTo(Snapshot.empty(video));
        assertThat(historyOf(store(), video)).isEmpty();
    }

    @Test
    default void aReportMeasuredEarlierGoesToHistoryOnly() {
        Sighting newer = sighting(ENGINE, at(0), 1);
        Sighting older = fullSighting(ENGINE, at(-10));
        put(store(), newer);

        LocationStore.Recorded recorded = put(otherNode(), older);

        assertThat(recorded.latest()).isFalse();
        assertThat(recorded.snapshot()).isEqualTo(new Snapshot(ENGINE, Optional.of(newer), false, ClientState.NONE));
        assertThat(historyOf(store(), ENGINE)).containsExactly(older, newer);
    }

    @Test
    default void aTimeLeftInTheFutureByAClockThatWasSetBackPinsNothing() {
        put(store(), fullSighting(ENGINE, at(0)));
        clock().advance(Duration.ofHours(-2));
        Sighting current = sighting(ENGINE, at(0), 1);

        assertThat(put(otherNode(), current).latest()).isTrue();
        assertThat(put(store(), sighting(ENGINE, at(-1), 2)).latest()).isFalse();
        assertThat(done(store().read(ENGINE)))
                .isEqualTo(new Snapshot(ENGINE, Optional.of(current), false, ClientState.NONE));
    }

    @Test
    default void aTimeFromANodeWhoseClockIsSlightlyAheadKeepsItsPlace() {
        put(store(), sighting(ENGINE, at(5), 1));

        assertThat(put(otherNode(), sighting(ENGINE, at(0), 2)).latest()).isFalse();
    }

    @Test
    default void ofTwoMeasuredAtOnceTheLastToArriveIsTheLatest() {
        put(store(), fullSighting(ENGINE, at(0)));

        assertThat(put(store(), sighting(ENGINE, at(0), 2)).latest()).isTrue();
        assertThat(done(store().read(ENGINE)))
                .isEqualTo(new Snapshot(ENGINE, Optional.of(sighting(ENGINE, at(0), 2)), false, ClientState.NONE));
    }

    @Test
    default void aReportWithNoLocationSetsTheEmergencyAndKeepsThePosition() {
        Sighting located = sighting(ENGINE, at(-10), 1);
        put(store(), located);

        LocationStore.Recorded recorded = put(store(), noFix(ENGINE, at(0), true));

        assertThat(recorded.latest()).isFalse();
        assertThat(recorded.snapshot()).isEqualTo(new Snapshot(ENGINE, Optional.of(located), true, ClientState.NONE));
        assertThat(historyOf(store(), ENGINE)).containsExactly(located);
    }

    @Test
    default void aLatePositionDoesNotEndAnEmergencyReportedAfterIt() {
        put(store(), noFix(ENGINE, at(0), true));

        LocationStore.Recorded recorded = put(store(), sighting(ENGINE, at(-5), 1));

        assertThat(recorded.latest()).isTrue();
        assertThat(recorded.snapshot().inEmergency()).isTrue();
        assertThat(put(store(), noFix(ENGINE, at(0), false)).snapshot().inEmergency())
                .isFalse();
    }

    @Test
    default void ofConcurrentReportsTheOneMeasuredLastWinsAndNoneIsLost() {
        List<Sighting> track = IntStream.range(0, 400)
                .mapToObj(i -> sighting(ENGINE, at(i - 400L), i))
                .toList();

        atOnce(400, i -> node(i).record(track.get(i * 37 % 400), Optional.empty(), true));

        assertThat(done(store().read(ENGINE)).latest()).contains(track.get(399));
        assertThat(historyOf(store(), ENGINE)).isEqualTo(track);
    }
}
