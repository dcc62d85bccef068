package org.mcxloc.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.store.LocationStore.Joined.FIRST;
import static org.mcxloc.store.LocationStore.Joined.FULL;
import static org.mcxloc.store.LocationStore.Joined.SHARED;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.noFix;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;
import static org.mcxloc.store.contract.Samples.waiter;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.ReplyTo;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Waiter;

/** Requests that wait for a report. */
interface WaiterContract extends Fixture {
    private LocationStore.Joined join(String id, long seconds) {
        return done(store().join(ENGINE, waiter(id, at(seconds))));
    }

    private List<Waiter> releasedBy(Sighting sighting, boolean releases) {
        return done(otherNode().record(sighting, Optional.empty(), releases))
                .orElseThrow()
                .released();
    }

    @Test
    default void waitersShareOneRequestAndAReportReleasesThemOnce() {
        Waiter partner = new Waiter("p", LADDER.id(), new ReplyTo.Partner("north"), "7", Optional.empty(), at(5));

        assertThat(join("a", 5)).isEqualTo(FIRST);
        assertThat(done(otherNode().join(ENGINE, partner))).isEqualTo(SHARED);
        assertThat(done(store().join(LADDER, waiter("other", at(5))))).isEqualTo(FIRST);

        assertThat(releasedBy(sighting(ENGINE, at(0), 1), true)).containsExactlyInAnyOrder(waiter("a", at(5)), partner);
        assertThat(releasedBy(sighting(ENGINE, at(0), 2), true)).isEmpty();
        assertThat(done(store().leave(ENGINE, "a"))).isEmpty();
        assertThat(join("b", 5)).isEqualTo(FIRST);
    }

    @Test
    default void onlyAReportThatMayReleaseAndBecomesTheLatestDoes() {
        put(store(), sighting(ENGINE, at(-5), 1));
        join("a", 5);

        assertThat(releasedBy(sighting(ENGINE, at(-9), 2), true)).isEmpty();
        assertThat(releasedBy(noFix(ENGINE, at(0), false), true)).isEmpty();
        assertThat(releasedBy(sighting(ENGINE, at(0), 3), false)).isEmpty();
        assertThat(join("b", 5)).isEqualTo(SHARED);
        assertThat(done(otherNode().release(ENGINE))).hasSize(2);
        assertThat(join("c", 5)).isEqualTo(FIRST);
    }

    @Test
    default void aRequestIsOutstandingUntilTheDeadlineOfItsFirstWaiter() {
        join("a", 5);
        clock().advance(Duration.ofSeconds(4));
        assertThat(join("b", 5)).isEqualTo(SHARED);

        clock().advance(Duration.ofSeconds(1));
        assertThat(join("c", 5)).isEqualTo(FIRST);
        assertThat(join("d", 5)).isEqualTo(SHARED);
    }

    @Test
    default void aRequestEndsWithItsLastWaiter() {
        join("a", 5);
        join("b", 5);

        assertThat(done(store().leave(ENGINE, "a"))).contains(waiter("a", at(5)));
        assertThat(join("c", 5)).isEqualTo(SHARED);
        done(store().leave(ENGINE, "b"));
        done(otherNode().leave(ENGINE, "c"));
        assertThat(join("d", 5)).isEqualTo(FIRST);
    }

    @Test
    default void aWaiterPastItsDeadlineIsLeftForItsOwnNodeAndThenDropped() {
        join("a", 5);
        join("b", 5);
        clock().advance(Duration.ofSeconds(5));

        assertThat(releasedBy(sighting(ENGINE, at(0), 1), true)).isEmpty();
        assertThat(done(store().release(ENGINE))).isEmpty();
        assertThat(done(store().leave(ENGINE, "a"))).isPresent();

        clock().advance(LocationStore.WAITER_GRACE.plusSeconds(1));
        assertThat(done(store().leave(ENGINE, "b"))).isEmpty();
    }

    @Test
    default void concurrentWaitersHaveOneFirstAndABound() {
        List<LocationStore.Joined> joined =
                atOnce(LocationStore.MAX_WAITERS + 3, i -> node(i).join(ENGINE, waiter("w" + i, at(5))));

        assertThat(joined).containsOnlyOnce(FIRST).filteredOn(FULL::equals).hasSize(3);

        clock().advance(LocationStore.WAITER_GRACE.plusSeconds(6));
        assertThat(join("later", 5)).isEqualTo(FIRST);
    }

    @Test
    default void aWaiterGoesEitherToTheReportOrToItsTimerButNeverToBoth() {
        atOnce(100, i -> store().join(user("unit-" + i), waiter("w" + i, at(5))));

        List<List<Waiter>> taken = atOnce(
                200,
                i -> i % 2 == 0
                        ? store().leave(user("unit-" + i / 2), "w" + i / 2)
                                .thenApply(left -> left.stream().toList())
                        : otherNode()
                                .record(sighting(user("unit-" + i / 2), at(0), 1), Optional.empty(), true)
                                .thenApply(recorded -> recorded.orElseThrow().released()));

        assertThat(taken.stream().flatMap(List::stream)).hasSize(100).doesNotHaveDuplicates();
    }
}
