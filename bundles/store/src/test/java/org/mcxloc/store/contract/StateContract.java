package org.mcxloc.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.store.contract.Samples.allPages;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.binding;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.impu;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.waiter;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.Binding;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** Client state and bindings. */
interface StateContract extends Fixture {
    private void bind(LocationStore node, User user, Binding... bindings) {
        done(node.change(user, state -> state.withBindings(List.of(bindings))));
    }

    private Optional<McId> owner() {
        return done(store().boundUser(McService.MCPTT, RADIO));
    }

    @Test
    default void everyFieldOfAStateIsKeptBesideThePosition() {
        ClientState state = fullState(RADIO, at(600));
        Sighting sighting = sighting(ENGINE, at(0), 1);

        assertThat(done(store().change(ENGINE, unused -> state)))
                .isEqualTo(new LocationStore.Changed(ClientState.NONE, state));
        assertThat(put(otherNode(), sighting).snapshot().state()).isEqualTo(state);
        assertThat(done(otherNode().change(ENGINE, unused -> ClientState.NONE)).before())
                .isEqualTo(state);
        assertThat(done(store().read(ENGINE)))
                .isEqualTo(new Snapshot(ENGINE, Optional.of(sighting), false, ClientState.NONE));
    }

    @Test
    default void aChangeThatChangesNothingMakesNoUser() {
        done(store().change(ENGINE, state -> state));

        assertThat(allPages(cursor -> store().users(McService.MCPTT, cursor, 10)))
                .isEmpty();
    }

    @Test
    default void aChangeThatThrowsFailsAlone() {
        CompletionStage<LocationStore.Changed> failing = store().change(ENGINE, state -> {
            throw new IllegalStateException("no");
        });
        put(store(), sighting(LADDER, at(0), 1));

        assertThatThrownBy(() -> done(failing)).isInstanceOf(IllegalStateException.class);
        assertThat(done(store().read(ENGINE))).isEqualTo(Snapshot.empty(ENGINE));
        assertThat(store().trouble()).isEmpty();
    }

    @Test
    default void concurrentChangesLoseNothing() {
        List<LocationStore.Changed> changes = atOnce(
                60,
                i -> node(i).change(ENGINE, state -> {
                    Map<Impu, String> routes = new HashMap<>(state.routes());
                    routes.put(impu("device-" + i), "sip:127.0.0.1");
                    return state.withRoutes(routes);
                }));

        assertThat(changes)
                .extracting(change -> change.before().routes().size())
                .doesNotHaveDuplicates();
        assertThat(done(store().read(ENGINE)).state().routes()).hasSize(60);
    }

    @Test
    default void aBindingNamesItsUserInItsServiceUntilItLapses() {
        assertThat(owner()).isEmpty();
        bind(otherNode(), ENGINE, binding(RADIO, at(60)));

        assertThat(owner()).contains(ENGINE.id());
        assertThat(done(store().boundUser(McService.MCDATA, RADIO))).isEmpty();

        clock().advance(Duration.ofMinutes(1));
        assertThat(owner()).isEmpty();
        assertThat(done(store().record(sighting(ENGINE, at(0), 1), Optional.of(RADIO), true)))
                .isEmpty();
    }

    @Test
    default void aRefreshedBindingOutlivesItsFirstExpiry() {
        bind(store(), ENGINE, new Binding(RADIO, "c", at(60), at(3600), Optional.empty()));
        assertThat(owner()).contains(ENGINE.id());
        bind(otherNode(), ENGINE, new Binding(RADIO, "c", at(600), at(3600), Optional.empty()));

        clock().advance(Duration.ofMinutes(2));

        assertThat(owner()).contains(ENGINE.id());
        assertThat(done(store().record(sighting(ENGINE, at(0), 1), Optional.of(RADIO), true)))
                .isPresent();
    }

    @Test
    default void aReportFromAnIdentityThatIsNoLongerBoundChangesNothing() {
        bind(store(), ENGINE, binding(RADIO, at(600)), binding(impu("radio-2"), at(600)));
        assertThat(owner()).contains(ENGINE.id());
        bind(otherNode(), ENGINE, binding(impu("radio-2"), at(600)));
        done(store().join(ENGINE, waiter("w", at(5))));

        assertThat(done(store().record(fullSighting(ENGINE, at(0)), Optional.of(RADIO), true)))
                .isEmpty();

        assertThat(owner()).isEmpty();
        assertThat(done(store().read(ENGINE)).latest()).isEmpty();
        assertThat(historyOf(store(), ENGINE)).isEmpty();
        assertThat(done(store().release(ENGINE))).hasSize(1);
    }

    @Test
    default void anIdentityBelongsToWhoeverGainedItLast() {
        bind(store(), ENGINE, new Binding(RADIO, "c", at(600), at(3600), Optional.empty()));
        assertThat(owner()).contains(ENGINE.id());

        bind(otherNode(), LADDER, binding(RADIO, at(600)));
        await().until(() -> owner().equals(Optional.of(LADDER.id())));

        bind(store(), ENGINE, new Binding(RADIO, "c", at(900), at(3600), Optional.empty()));
        assertThat(owner()).as("after the former user's refresh").contains(LADDER.id());

        bind(store(), ENGINE);
        assertThat(owner()).as("after the former user's log-off").contains(LADDER.id());

        bind(store(), LADDER);
        assertThat(owner()).isEmpty();
    }
}
