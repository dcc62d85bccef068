package org.mcxloc.cli.store;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.mcxloc.model.Location;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.support.Bindings;

/** Reads everything out of a store, through the interface that every store has. */
final class Exporter {
    private static final int USERS_AT_A_TIME = 100;
    private static final int SIGHTINGS_AT_A_TIME = 2000;

    private final LocationStore store;
    private final Archive.Content out;
    private final Instant started = Instant.now();

    Exporter(LocationStore store, Archive.Content out) {
        this.store = store;
        this.out = out;
    }

    void run() throws IOException {
        for (McService service : McService.values()) {
            Optional<String> cursor = Optional.empty();
            do {
                Page<Snapshot> page = Stages.await(store.users(service, cursor, USERS_AT_A_TIME));
                List<CompletionStage<Page<Sighting>>> histories = page.items().stream()
                        .map(user -> history(user, Optional.empty()))
                        .toList();
                for (int i = 0; i < histories.size(); i++) {
                    write(page.items().get(i), Stages.await(histories.get(i)));
                }
                cursor = page.next();
            } while (cursor.isPresent());
        }
    }

    private void write(Snapshot snapshot, Page<Sighting> firstPage) throws IOException {
        out.user(snapshot.user(), withOwnBindings(snapshot));
        Sighting last = null;
        for (Page<Sighting> page = firstPage; ; page = Stages.await(history(snapshot, page.next()))) {
            for (Sighting sighting : page.items()) {
                out.sighting(sighting);
                last = sighting;
            }
            if (page.next().isEmpty()) {
                break;
            }
        }
        // The latest position outlives history, and an emergency may have begun or ended in a report with no position.
        Optional<Sighting> latest = snapshot.latest();
        if (latest.isPresent() && !latest.get().equals(last)) {
            out.sighting(latest.get());
        }
        if (snapshot.inEmergency() != latest.map(Sighting::emergency).orElse(false)) {
            Location nowhere =
                    Location.NONE.withTimestamp(latest.map(Sighting::time).orElse(Instant.EPOCH));
            out.sighting(new Sighting(snapshot.user(), snapshot.inEmergency(), nowhere));
        }
    }

    /** Up to the snapshot's own position, so that a user who keeps reporting is still exported as of one moment. */
    private CompletionStage<Page<Sighting>> history(Snapshot snapshot, Optional<String> cursor) {
        Instant end =
                snapshot.latest().map(latest -> latest.time().plusMillis(1)).orElse(Instant.MIN);
        return store.history(snapshot.user(), Instant.MIN, end, cursor, SIGHTINGS_AT_A_TIME);
    }

    /** A binding whose identity another user has since gained must not win it back by being imported later. */
    private ClientState withOwnBindings(Snapshot snapshot) {
        User user = snapshot.user();
        ClientState state = Bindings.withoutLapsed(snapshot.state(), started);
        return state.withBindings(state.bindings().stream()
                .filter(binding -> Stages.await(store.boundUser(user.service(), binding.impu()))
                        .equals(Optional.of(user.id())))
                .toList());
    }
}
