package org.mcxloc.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.store.contract.Samples.GROUP;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.noFix;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.StoreEvent;

/** Events. */
interface EventContract extends Fixture {
    /** A new watcher may miss the first events of another node, so this waits until they arrive. */
    private List<StoreEvent> watched(LocationStore node) {
        List<StoreEvent> events = new CopyOnWriteArrayList<>();
        StoreEvent probe = new StoreEvent.Crossed(new Crossing(LADDER, "probe", Optional.empty(), true, at(0)));
        AtomicBoolean arrives = new AtomicBoolean();
        node.watch(event -> {
            if (event.equals(probe)) {
                arrives.set(true);
            } else {
                events.add(event);
            }
        });
        await().until(() -> {
            done(store().announce(((StoreEvent.Crossed) probe).crossing()));
            return arrives.get();
        });
        return events;
    }

    @Test
    default void watchersOnEveryNodeLearnEachEventOnce() {
        List<StoreEvent> here = watched(store());
        List<StoreEvent> there = watched(otherNode());
        Crossing crossing = new Crossing(ENGINE, "quay", Optional.of(GROUP), false, at(0));
        List<StoreEvent> expected = List.of(
                new StoreEvent.Reported(fullSighting(ENGINE, at(-5)), true),
                new StoreEvent.Reported(noFix(ENGINE, at(0), false), true),
                new StoreEvent.Reported(sighting(ENGINE, at(-1), 1), false),
                new StoreEvent.Crossed(crossing),
                new StoreEvent.Erased(ENGINE));

        put(store(), fullSighting(ENGINE, at(-5)));
        done(store().record(sighting(ENGINE, at(0), 9), Optional.of(RADIO), true));
        put(store(), noFix(ENGINE, at(0), false));
        put(store(), sighting(ENGINE, at(-1), 1));
        done(store().announce(crossing));
        done(store().erase(ENGINE));

        await().untilAsserted(() -> assertThat(List.of(here, there)).containsOnly(expected));
    }

    @Test
    default void aWatcherThatThrowsOrHasLeftDisturbsNobody() {
        List<StoreEvent> cancelled = new CopyOnWriteArrayList<>();
        store().watch(cancelled::add).cancel();
        store().watch(event -> {
            throw new IllegalStateException("no");
        });
        List<StoreEvent> events = watched(store());

        assertThat(put(store(), sighting(ENGINE, at(0), 1)).latest()).isTrue();

        await().untilAsserted(() -> assertThat(events).hasSize(1));
        assertThat(cancelled).isEmpty();
    }
}
