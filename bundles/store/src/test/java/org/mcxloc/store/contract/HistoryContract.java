package org.mcxloc.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcxloc.store.contract.Samples.allPages;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;
import static org.mcxloc.store.contract.Samples.waiter;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** History, listing and erasing. */
interface HistoryContract extends Fixture {
    @Test
    default void historyRunsFromTheStartUpToButNotIncludingTheEnd() {
        List<Sighting> track = IntStream.range(0, 5)
                .mapToObj(i -> sighting(ENGINE, at(i - 5L), i))
                .toList();
        track.forEach(sighting -> put(store(), sighting));
        put(store(), sighting(LADDER, at(-3), 9));

        assertThat(allPages(cursor -> store().history(ENGINE, at(-4), at(-2), cursor, 10)))
                .isEqualTo(track.subList(1, 3));
        assertThat(allPages(cursor -> store().history(ENGINE, at(-2), at(-4), cursor, 10)))
                .isEmpty();
    }

    @Test
    default void pagesOfHistoryNeitherRepeatNorSkipSightingsOfOneMoment() {
        List<Sighting> track = IntStream.range(0, 60)
                .mapToObj(i -> sighting(ENGINE, at((i / 10 - 6) * 2000L), i))
                .toList();
        atOnce(60, i -> store().record(track.get(i), Optional.empty(), false));

        List<Sighting> paged = allPages(cursor -> otherNode().history(ENGINE, Instant.EPOCH, at(0), cursor, 3));

        assertThat(paged)
                .containsExactlyInAnyOrderElementsOf(track)
                .isSortedAccordingTo(Comparator.comparing(Sighting::time));
        assertThat(done(store().history(ENGINE, Instant.EPOCH, at(0), Optional.empty(), 3))
                        .next())
                .isPresent();
    }

    @Test
    default void historyEndsWithTheRetentionButTheLatestPositionStays() {
        Sighting last = sighting(ENGINE, at(0), 2);
        put(store(), sighting(ENGINE, at(-60), 1));
        put(store(), last);

        clock().advance(LocationStoreContract.RETENTION.minusSeconds(30));
        assertThat(historyOf(store(), ENGINE)).containsExactly(last);

        clock().advance(Duration.ofMinutes(1));
        assertThat(historyOf(store(), ENGINE)).isEmpty();
        assertThat(done(store().read(ENGINE)).latest()).contains(last);
    }

    @Test
    default void aCursorThatTheStoreDidNotGiveIsRefused() {
        Optional<String> cursor = Optional.of("' OR 1=1");
        CompletionStage<Page<Snapshot>> users = store().users(McService.MCPTT, cursor, 10);
        CompletionStage<Page<Sighting>> history = store().history(ENGINE, at(-1), at(0), cursor, 10);

        assertThatThrownBy(() -> done(users)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> done(history)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    default void eachUserOfAServiceIsListedOnceWhileOthersComeAndGo() {
        List<Snapshot> expected = new ArrayList<>();
        atOnce(300, i -> store().record(sighting(user("unit-" + i), at(0), i), Optional.empty(), false))
                .forEach(recorded -> expected.add(recorded.orElseThrow().snapshot()));
        ClientState state = fullState(RADIO, at(600));
        done(store().change(ENGINE, unused -> state));
        expected.add(new Snapshot(ENGINE, Optional.empty(), false, state));
        put(store(), sighting(new User(McService.MCDATA, LADDER.id()), at(0), 1));
        AtomicInteger pages = new AtomicInteger();

        List<Snapshot> listed = allPages(cursor -> {
            put(store(), sighting(user("late-" + pages.incrementAndGet()), at(0), 1));
            return otherNode().users(McService.MCPTT, cursor, 40);
        });

        assertThat(listed)
                .doesNotHaveDuplicates()
                .filteredOn(snapshot -> !snapshot.user().id().uri().contains("late-"))
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(pages).hasValueGreaterThan(3);
    }

    @Test
    default void erasingLeavesNothingOfOneUserAndAllOfTheOthers() {
        put(store(), fullSighting(ENGINE, at(-7200)));
        put(store(), fullSighting(ENGINE, at(0)));
        put(store(), sighting(LADDER, at(0), 1));
        done(store().change(ENGINE, unused -> fullState(RADIO, at(600))));
        done(store().join(ENGINE, waiter("w", at(5))));

        done(otherNode().erase(ENGINE));

        assertThat(done(store().read(ENGINE))).isEqualTo(Snapshot.empty(ENGINE));
        assertThat(historyOf(store(), ENGINE)).isEmpty();
        assertThat(done(store().boundUser(McService.MCPTT, RADIO))).isEmpty();
        assertThat(done(store().release(ENGINE))).isEmpty();
        assertThat(allPages(cursor -> store().users(McService.MCPTT, cursor, 10)))
                .extracting(Snapshot::user)
                .containsExactly(LADDER);
        assertThat(historyOf(store(), LADDER)).hasSize(1);
    }

    @Test
    default void anErasedUserStartsAfresh() {
        put(store(), sighting(ENGINE, at(0), 1));
        done(store().erase(ENGINE));
        done(store().erase(LADDER));

        assertThat(put(store(), sighting(ENGINE, at(-9), 2)).latest()).isTrue();
        assertThat(historyOf(store(), ENGINE)).containsExactly(sighting(ENGINE, at(-9), 2));
    }
}
