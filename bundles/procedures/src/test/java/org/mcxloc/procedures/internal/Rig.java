package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.policy.directory.internal.DirectoryPolicy;
import org.mcxloc.procedures.internal.plugin.Plugins;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Order;
import org.mcxloc.procedures.port.Origin;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.memory.internal.MemoryStores;

/** The procedures with the real settings, policy and memory store, on a clock that a test can move. */
abstract class Rig {
    static final McService SERVICE = McService.MCPTT;
    static final String CREW = "sip:crew@a.test";
    static final Point DEPOT = Point.ofDegrees(48.1, 2.1);
    static final Point AWAY = Point.ofDegrees(-34.6, -58.4);
    static final InetAddress CORE = InetAddress.getLoopbackAddress();

    final Wire wire = new Wire();
    final List<AuditEntry> audited = new CopyOnWriteArrayList<>();
    final AtomicReference<Duration> skew = new AtomicReference<>(Duration.ZERO);
    final Clock clock = ((InstantSource) () -> Instant.now().plus(skew.get())).withZone(ZoneOffset.UTC);
    final LocationStore store = MemoryStores.open(clock);
    final Map<String, String> rows = new LinkedHashMap<>();
    final Map<String, String> settings = new LinkedHashMap<>();
    volatile boolean auditFails;
    TestHome home;
    Plugins plugins;
    LocationFunction function;

    @BeforeEach
    void start(@TempDir Path directory) {
        home = new TestHome(directory);
        set("outboundProxy", "sip:127.0.0.1:5070");
        set("waitSeconds", "60");
        user("control", CREW, "report request configure", "");
        user("deputy", CREW, "report request configure", "");
        user("engine", CREW, "report", "");
        user("ladder", CREW, "report", "");
        user("covert", CREW, "report", "nobody");
        plugins = new Plugins(home);
        plugins.addOutbound(wire);
        plugins.addStore(store, Map.of(LocationStore.NAME, "sqlite"));
        plugins.addPolicy(
                new DirectoryPolicy(home),
                Map.of("service.id", 1L, LocationPolicy.NAME, "directory", LocationPolicy.NON_BLOCKING, true));
        function = newFunction();
    }

    @AfterEach
    void stop() throws Exception {
        function.close();
        plugins.close();
        ((AutoCloseable) store).close();
    }

    LocationFunction newFunction() {
        return new LocationFunction(new Context(home, plugins, new Log(), clock));
    }

    void pass(Duration time) {
        skew.updateAndGet(time::plus);
    }

    void set(String key, String value) {
        settings.compute(key, (same, old) -> value);
        home.write(
                "mcxloc.server.cfg",
                settings.entrySet().stream()
                        .map(e -> e.getKey() + " = " + e.getValue())
                        .toArray(String[]::new));
    }

    void user(String name, String groups, String rights, String sharesWith) {
        row(id(name), impu(name).uri(), groups, rights, sharesWith);
    }

    void row(McId id, String impus, String groups, String rights, String sharesWith) {
        rows.put(id.uri(), String.join(",", id.uri(), impus, groups, rights, sharesWith));
        home.write(
                "users.csv",
                Stream.concat(Stream.of("mc_id,impu,groups,rights,shares_with"), rows.values().stream())
                        .toArray(String[]::new));
    }

    void areas(String... features) {
        home.write(
                "areas.geojson", "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",", features) + "]}");
    }

    static String circle(Point centre, int metres, String properties) {
        return "{'type':'Feature','properties':{'radius':%d,%s},'geometry':{'type':'Point','coordinates':[%s,%s]}}"
                .formatted(metres, properties, centre.longitude(), centre.latitude())
                .replace('\'', '"');
    }

    static McId id(String name) {
        return new McId(name.contains("@") ? "sip:" + name : "sip:" + name + "@a.test");
    }

    static Impu impu(String name) {
        return new Impu("sip:ue-" + name + "@ims.test");
    }

    static Report reportOf(Location location) {
        return new Report(false, Optional.empty(), List.of(), Optional.empty(), location);
    }

    static Location at(Point point) {
        return Location.of(Coordinate.of(point));
    }

    static <T> T get(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().orTimeout(20, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RefusedException refused ? refused : e;
        }
    }

    static void accept(CompletionStage<Accepted> stage) {
        get(stage).afterwards().run();
    }

    static void assertRefused(Refusal expected, Runnable call) {
        assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.refusal()).isEqualTo(expected));
    }

    Sender sender(String name) {
        return get(function.asSender(SERVICE, origin(name), CompletableFuture::completedFuture));
    }

    static Origin origin(String name) {
        return new Origin(CORE, "sip:127.0.0.1:6000;transport=udp", List.of(impu(name)));
    }

    void report(String name, Report report) {
        accept(function.report(sender(name), report));
    }

    void report(String name, Point point) {
        report(name, reportOf(at(point)));
    }

    static <T extends LocationInfo> Order<T> order(T document, String... targets) {
        return new Order<>(
                document, Optional.empty(), Stream.of(targets).map(Rig::id).toList());
    }

    void ask(String name, Request request, String... targets) {
        accept(function.request(sender(name), order(request, targets)));
    }

    void ask(String name, String... targets) {
        ask(name, new Request("1", false, Optional.empty()), targets);
    }

    /** Waits until no target is in work, and then expects that nothing more was sent. */
    void assertQuiet() {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .until(() -> function.status().pending() == 0);
        assertThat(wire.sent).isEmpty();
    }

    List<AuditEntry.Outcome> outcomesAbout(String name) {
        return audited.stream()
                .filter(entry -> entry.subject().equals(Optional.of(id(name))))
                .map(AuditEntry::outcome)
                .toList();
    }

    private final class Log implements AuditLog {
        @Override
        public CompletionStage<Void> append(AuditEntry entry) {
            if (auditFails) {
                return failedFuture(new IOException("disk full"));
            }
            note(entry);
            return completedFuture(null);
        }

        @Override
        public void note(AuditEntry entry) {
            audited.add(entry);
        }

        @Override
        public List<AuditEntry> recent(Predicate<AuditEntry> matching, int limit) {
            return audited.stream().filter(matching).limit(limit).toList();
        }

        @Override
        public Optional<String> trouble() {
            return auditFails ? Optional.of("disk full") : Optional.empty();
        }
    }
}
