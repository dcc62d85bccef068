package org.mcxloc.itests.stores;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.User;
import org.mcxloc.model.Velocity;
import org.mcxloc.store.Binding;
import org.mcxloc.store.Configured;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.contract.Samples;

/** The users and reports that the measurements of a store are made with. */
final class Typical {
    private static final Configuration PROFILE = new Configuration(
            Configuration.Scope.FULL,
            Optional.of(new RequestedLocation(
                    Set.of(RequestedLocation.Field.COORDINATE, RequestedLocation.Field.SERVING_ECGI),
                    Duration.ofSeconds(10))),
            Optional.of(new RequestedLocation(Set.of(RequestedLocation.Field.values()), Duration.ofSeconds(2))),
            List.of(
                    new Trigger.Periodic("periodic", Duration.ofSeconds(30)),
                    new Trigger.Distance("distance", 100),
                    new Trigger.Signalling("log-on", Trigger.Event.INITIAL_LOG_ON)),
            List.of(
                    new Trigger.Periodic("emergency-periodic", Duration.ofSeconds(5)),
                    new Trigger.Signalling("emergency-alert", Trigger.Event.INITIATE_EMERGENCY_ALERT)));
    private static final List<NetworkId> CELL = List.of(new NetworkId(NetworkId.Kind.ECGI, "001001" + "10".repeat(14)));
    private static final int WINDOW = 2000;

    private Typical() {}

    static User user(int number) {
        return Samples.user("unit-" + number);
    }

    static Impu impu(int number) {
        return Samples.impu("ue-unit-" + number);
    }

    /** A coordinate with altitude and accuracies, the serving cell, bearing and speed. */
    static Sighting sighting(int number, Instant time) {
        Coordinate coordinate = new Coordinate(
                new Point(4_460_000 + number % 9999, 90_000),
                OptionalInt.of(120),
                OptionalInt.of(9),
                OptionalInt.of(12));
        Velocity velocity = new Velocity(200, 50, 0, OptionalInt.of(2), OptionalInt.empty());
        return new Sighting(
                user(number),
                false,
                new Location(
                        Optional.of(coordinate),
                        CELL,
                        List.of(),
                        Optional.of(velocity),
                        Optional.of(time),
                        Optional.empty(),
                        Optional.empty()));
    }

    /** Binds and configures that many users. */
    static void bind(LocationStore store, int users) {
        Instant expires = Instant.now().plus(Duration.ofDays(1)).truncatedTo(ChronoUnit.MILLIS);
        times(
                users,
                i -> store.change(
                        user(i),
                        state -> state.withBindings(List.of(new Binding(
                                        impu(i), "urn:uuid:" + new UUID(i, i), expires, expires, Optional.empty())))
                                .withConfigured(new Configured(PROFILE, Optional.empty(), Optional.empty()))));
    }

    /** Records one report of each user, measured at that time. */
    static void report(LocationStore store, int users, Instant time) {
        times(users, i -> store.record(sighting(i, time), Optional.empty(), true));
    }

    static void times(int count, IntFunction<CompletionStage<?>> operation) {
        for (int first = 0; first < count; first += WINDOW) {
            IntStream.range(first, Math.min(first + WINDOW, count))
                    .mapToObj(operation)
                    .toList()
                    .forEach(Samples::done);
        }
    }
}
