package org.mcxloc.store.contract;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Impu;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.User;
import org.mcxloc.model.Velocity;
import org.mcxloc.store.Binding;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Configured;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Page;
import org.mcxloc.store.Presence;
import org.mcxloc.store.ReplyTo;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Waiter;

/** Values for tests of a store, and short ways to wait for its answers. */
public final class Samples {
    /** A group. */
    public static final GroupId GROUP = new GroupId("sip:engines@mc.example.org");

    private Samples() {}

    /** The MCPTT user of that call sign. */
    public static User user(String name) {
        return new User(McService.MCPTT, new McId("sip:" + name + "@mc.example.org"));
    }

    /** The public identity of that name. */
    public static Impu impu(String name) {
        return new Impu("sip:" + name + "@ims.example.org");
    }

    /** An ordinary sighting at a point that {@code place} tells from others. */
    public static Sighting sighting(User user, Instant time, int place) {
        return new Sighting(
                user, false, Location.of(Coordinate.of(new Point(place, 1))).withTimestamp(time));
    }

    /** A report from a client that has no fix. */
    public static Sighting noFix(User user, Instant time, boolean emergency) {
        return new Sighting(user, emergency, Location.NONE.withTimestamp(time));
    }

    /** An emergency sighting with every field. */
    public static Sighting fullSighting(User user, Instant time) {
        return new Sighting(
                user,
                true,
                new Location(
                        Optional.of(new Coordinate(
                                new Point(0x812345, 0xFEDCBA),
                                OptionalInt.of(-3),
                                OptionalInt.of(0),
                                OptionalInt.of(127))),
                        List.of(
                                new NetworkId(NetworkId.Kind.ECGI, "001001" + "0".repeat(25) + "101"),
                                new NetworkId(NetworkId.Kind.NCGI, "999999" + "1".repeat(36)),
                                new NetworkId(NetworkId.Kind.TRACKING_AREA, "000000" + "0".repeat(16)),
                                new NetworkId(NetworkId.Kind.NR_TRACKING_AREA, "00AB"),
                                new NetworkId(NetworkId.Kind.PLMN, "001001"),
                                new NetworkId(NetworkId.Kind.MBMS_SERVICE_AREA, "65535"),
                                new NetworkId(NetworkId.Kind.MBSFN_AREA, "0"),
                                new NetworkId(NetworkId.Kind.MBS_AREA, "0000AB")),
                        List.of(new NetworkId(NetworkId.Kind.ECGI, "001001" + "0".repeat(27) + "1")),
                        Optional.of(new Velocity(359, 120, -2, OptionalInt.of(4), OptionalInt.empty())),
                        Optional.of(time),
                        Optional.of("sip:løschzug@a"),
                        Optional.of(InterRatChange.MBMS_TO_NR_MBS)));
    }

    /** A binding whose token ends when it does. */
    public static Binding binding(Impu impu, Instant expires) {
        return new Binding(impu, "urn:uuid:1", expires, expires, Optional.empty());
    }

    /** A configuration with every kind of trigger. */
    public static Configuration configuration() {
        Point centre = new Point(1, 2);
        Trigger.Pace pace =
                new Trigger.Pace(Duration.ofSeconds(1), OptionalInt.of(50), Duration.ZERO, Duration.ofSeconds(2));
        Area area = new Area(
                List.of(new Polygon(List.of(centre, new Point(3, 4), new Point(5, 6))), new Arc(centre, 300, 10, 20)),
                5,
                6);
        return new Configuration(
                Configuration.Scope.FULL,
                Optional.of(new RequestedLocation(
                        Set.of(RequestedLocation.Field.COORDINATE, RequestedLocation.Field.SERVING_ECGI),
                        Duration.ofSeconds(1))),
                Optional.empty(),
                List.of(
                        new Trigger.AnyChange("a", Trigger.Subject.RAT),
                        new Trigger.Network("n", Trigger.Direction.EXIT, new NetworkId(NetworkId.Kind.MBSFN_AREA, "7")),
                        new Trigger.Geographic("g", Trigger.Direction.ENTER, area),
                        new Trigger.Periodic("p", Duration.ofSeconds(2)),
                        new Trigger.Distance("d", 100)),
                List.of(
                        new Trigger.Signalling("s", Trigger.Event.INITIATE_EMERGENCY_ALERT),
                        new Trigger.Adaptive("x", pace, Optional.of(pace))));
    }

    /** A state with every field, bound to that identity until that time. */
    public static ClientState fullState(Impu impu, Instant expires) {
        return new ClientState(
                List.of(new Binding(impu, "urn:uuid:1", expires, expires.plusSeconds(60), Optional.of("tag"))),
                Map.of(impu, "sip:127.0.0.1:5070", impu("standing"), "sip:127.0.0.1:5071;transport=tcp"),
                Optional.of(new Configured(configuration(), Optional.of(configuration()), Optional.of(expires))),
                List.of(
                        new Presence(Optional.empty(), Set.of("quay", "Höhe 'A'"), Optional.empty()),
                        new Presence(Optional.of(GROUP), Set.of(), Optional.of(expires))));
    }

    /** A dispatcher's request. */
    public static Waiter waiter(String id, Instant deadline) {
        return new Waiter(
                id,
                user("dispatch").id(),
                new ReplyTo.Client(new Device(impu("dispatch"), Optional.of("sip:127.0.0.1:5072"))),
                "1",
                Optional.of(new LocationFilter("quay", true)),
                deadline);
    }

    /** The stage's result. Its failure is thrown as it is. */
    public static <T> T done(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().orTimeout(30, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Starts that many operations from several threads, then waits for them all. */
    public static <T> List<T> atOnce(int count, IntFunction<CompletionStage<T>> operation) {
        ExecutorService callers = Executors.newFixedThreadPool(4);
        try {
            List<CompletableFuture<T>> started = IntStream.range(0, count)
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> operation.apply(i), callers)
                            .thenCompose(stage -> stage))
                    .toList();
            return started.stream().map(Samples::done).toList();
        } finally {
            callers.shutdown();
        }
    }

    /** The items of every page. */
    public static <T> List<T> allPages(Function<Optional<String>, CompletionStage<Page<T>>> pages) {
        List<T> all = new ArrayList<>();
        Optional<String> cursor = Optional.empty();
        do {
            Page<T> page = done(pages.apply(cursor));
            all.addAll(page.items());
            cursor = page.next();
        } while (cursor.isPresent());
        return all;
    }

    /** All of a user's history. */
    public static List<Sighting> historyOf(LocationStore store, User user) {
        return allPages(cursor -> store.history(user, Instant.MIN, Instant.MAX, cursor, 1000));
    }

    /** Records a sighting that needs no binding and releases nobody. */
    public static LocationStore.Recorded put(LocationStore store, Sighting sighting) {
        return done(store.record(sighting, Optional.empty(), false)).orElseThrow();
    }
}
