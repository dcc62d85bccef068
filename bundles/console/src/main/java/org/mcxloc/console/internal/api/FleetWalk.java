package org.mcxloc.console.internal.api;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.model.McService;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Page;
import org.mcxloc.store.Snapshot;

/**
 * Fills one page of the API from the pages of the store.
 *
 * <p>A page is full unless it is the last, and has a successor only if that holds something. So neither its size nor its
 * link tells a member of users that were passed over.
 */
final class FleetWalk {
    private static final int CHUNK = 500;

    /** The users that were chosen, and where the next page starts. */
    record Result(List<Snapshot> users, Optional<Place> next) {}

    /** Reads from the store. */
    interface Source {
        Page<Snapshot> read(Place place, int limit);
    }

    private FleetWalk() {}

    /** The page that the parameters of a call ask for. */
    static Result page(Call call, Cursors cursors, UnaryOperator<List<Snapshot>> choose) {
        List<McService> services = call.services();
        int limit = call.query().count("limit", 1_000, 10_000);
        Place start = call.query()
                .optional("cursor", cursor -> cursors.read(cursor, call.viewer()))
                .orElse(new Place(services.get(0), Optional.empty()));
        if (!services.contains(start.service())) {
            throw Cursors.foreign();
        }
        LocationStore store = call.backend().store();
        return walk((place, size) -> read(store, place, size), services, start, limit, choose);
    }

    static Result walk(
            Source source, List<McService> services, Place start, int limit, UnaryOperator<List<Snapshot>> choose) {
        List<Snapshot> found = new ArrayList<>();
        Optional<Place> place = Optional.of(start);
        int size = CHUNK;
        while (place.isPresent()) {
            Page<Snapshot> page = source.read(place.get(), size);
            List<Snapshot> chosen = choose.apply(page.items());
            int room = limit - found.size();
            if (chosen.size() > room) {
                if (room <= 0 && !chosen.isEmpty()) {
                    break;
                }
                // A store's cursor points only at the end of a page, so ask again for a page that ends in time.
                int fitting = room > 0 ? page.items().indexOf(chosen.get(room)) : size;
                if (fitting < size) {
                    size = fitting;
                    continue;
                }
            }
            found.addAll(chosen);
            place = after(place.get(), page, services);
            size = CHUNK;
        }
        return new Result(found, place);
    }

    private static Optional<Place> after(Place place, Page<Snapshot> page, List<McService> services) {
        if (page.next().isPresent()) {
            return Optional.of(new Place(place.service(), page.next()));
        }
        return services.stream()
                .skip(services.indexOf(place.service()) + 1L)
                .findFirst()
                .map(service -> new Place(service, Optional.empty()));
    }

    private static Page<Snapshot> read(LocationStore store, Place place, int size) {
        CompletionStage<Optional<Page<Snapshot>>> page = store.users(place.service(), place.cursor(), size)
                .thenApply(Optional::of)
                .exceptionallyCompose(failure -> failure.getCause() instanceof IllegalArgumentException
                        ? completedFuture(Optional.empty())
                        : failedFuture(failure));
        return Backend.await(page, "the store").orElseThrow(Cursors::foreign);
    }
}
