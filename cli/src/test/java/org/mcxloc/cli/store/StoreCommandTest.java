package org.mcxloc.cli.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.store.contract.Samples.allPages;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.impu;
import static org.mcxloc.store.contract.Samples.noFix;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.cli.Main;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.OwnerOnly;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.redis.testing.RedisServer;
import org.mcxloc.store.sqlite.SqliteStores;
import org.mcxloc.store.support.OpenStore;

class StoreCommandTest {
    private static final User ENGINE = user("engine-1");

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);

    @TempDir
    Path directory;

    private record Run(int exit, String out, String err) {}

    private static Run store(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("store"), Stream.of(arguments))
                        .map(Object::toString)
                        .toArray(String[]::new));
        return new Run(exit, out.toString(), err.toString());
    }

    private static String succeeds(Object... arguments) {
        Run run = store(arguments);
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out();
    }

    private static void fails(int exit, String why, Object... arguments) {
        Run run = store(arguments);
        assertThat(run.err()).contains(why).doesNotContain("\tat ");
        assertThat(run.exit()).isEqualTo(exit);
    }

    private Path home(String name, String... settings) throws IOException {
        Path etc = Files.createDirectories(directory.resolve(name).resolve("etc"));
        Files.write(etc.resolve("mcxloc.server.cfg"), List.of(settings));
        return etc.getParent();
    }

    private static OpenStore open(Path home) throws IOException {
        return SqliteStores.open(home.resolve("data"), Clock.systemUTC(), () -> Duration.ofDays(7));
    }

    private static Map<Snapshot, List<Sighting>> everything(LocationStore store) {
        return Stream.of(McService.values())
                .flatMap(service -> allPages(cursor -> store.users(service, cursor, 500)).stream())
                .collect(Collectors.toMap(snapshot -> snapshot, snapshot -> historyOf(store, snapshot.user())));
    }

    private Path backupOfEngine() throws IOException {
        try (OpenStore store = open(home("source"))) {
            put(store, sighting(ENGINE, now.minus(Duration.ofDays(3)), 1));
            put(store, sighting(ENGINE, now, 2));
        }
        Path file = directory.resolve("backup");
        succeeds("export", "--home", directory.resolve("source"), file);
        return file;
    }

    @Test
    void everythingSurvivesTheWayFromSqliteThroughRedisAndBack() throws IOException {
        Path first = directory.resolve("first.export");
        Path second = directory.resolve("second.export");
        Map<Snapshot, List<Sighting>> expected;
        try (RedisServer redis = new RedisServer(directory.resolve("redis"))) {
            Path home = home("old", "redisUri = " + redis.uri(), "redisTimeoutMillis = 20000");
            try (OpenStore store = open(home)) {
                atOnce(
                        2500,
                        i -> store.record(sighting(ENGINE, now.minusSeconds(i * 30L), i), Optional.empty(), false));
                atOnce(150, i -> store.record(fullSighting(user("unit-" + i), now), Optional.empty(), false));
                put(store, noFix(ENGINE, now, true));
                put(store, noFix(user("unit-0"), now, false));
                put(store, noFix(user("no-fix"), now, true));
                put(store, sighting(new User(McService.MCDATA, ENGINE.id()), now.minus(Duration.ofDays(30)), 3));
                done(store.change(ENGINE, unused -> fullState(impu("radio-1"), now.plusSeconds(600))));
                expected = everything(store);
            }

            assertThat(succeeds("export", "--home", home, first))
                    .startsWith("Exported 153 users and 2,651 positions from sqlite");
            assertThat(succeeds("import", "--home", home, "--store", "redis", first))
                    .contains("into redis", "leaves out 1 position ");
            String json = succeeds(
                    "export", "--json", "--home", home("node", "store = redis", "redisUri = " + redis.uri()), second);
            assertThat(new ObjectMapper().readTree(json).get("positions").asInt())
                    .isEqualTo(2651);
        }
        succeeds("import", "--home", home("new"), second);

        try (OpenStore store = open(directory.resolve("new"))) {
            assertThat(everything(store)).isEqualTo(expected);
            assertThat(done(store.boundUser(McService.MCPTT, impu("radio-1")))).contains(ENGINE.id());
        }
        assertThat(OwnerOnly.othersCanRead(first)).isFalse();
        assertThat(directory).isDirectoryNotContaining("glob:**/mcxloc-export-*");
    }

    @Test
    void aStoreInUseIsBackedUpAsOfOneMomentButNotImportedInto() throws IOException {
        Path home = home("running");
        Path file = directory.resolve("backup");
        int acknowledged;
        try (OpenStore store = open(home)) {
            AtomicInteger count = new AtomicInteger();
            AtomicBoolean busy = new AtomicBoolean(true);
            CompletableFuture<Void> load = CompletableFuture.runAsync(() -> {
                for (int i = 0; busy.get(); i = count.incrementAndGet()) {
                    put(store, sighting(user("unit-" + i % 10), now.plusMillis(i), i));
                }
            });
            await().until(() -> count.get() > 20);
            acknowledged = count.get();
            succeeds("export", "--home", home, file);
            busy.set(false);
            done(load);

            fails(3, "locations.db cannot be opened: it is in use", "import", "--replace", "--home", home, file);
        }
        succeeds("import", "--home", home("restored"), file);

        try (OpenStore store = open(directory.resolve("restored"))) {
            List<Integer> places = everything(store).values().stream()
                    .flatMap(List::stream)
                    .map(sighting -> sighting.location().point().orElseThrow().latitudeCode())
                    .sorted()
                    .toList();
            assertThat(places)
                    .hasSizeGreaterThanOrEqualTo(acknowledged)
                    .isEqualTo(IntStream.range(0, places.size()).boxed().toList());
        }
    }

    @Test
    void nothingIsOverwrittenUnlessAsked() throws IOException {
        Path file = backupOfEngine();
        Path home = directory.resolve("source");
        try (OpenStore store = open(home)) {
            put(store, sighting(ENGINE, now.plusMillis(1), 3));
            put(store, sighting(user("ladder-2"), now, 4));
        }

        fails(2, "exists; --force replaces it", "export", "--home", home, file);
        fails(1, "is not empty; --replace", "import", "--home", home, file);
        succeeds("import", "--replace", "--home", home, file);

        assertThat(succeeds("export", "--force", "--home", home, file)).contains("2 users and 3 positions");
    }

    @Test
    void aBadFileIsExplainedAndChangesNothing() throws IOException {
        byte[] good = Files.readAllBytes(backupOfEngine());
        Path home = home("target");
        Path file = directory.resolve("bad");
        byte[] wrongChecksum = good.clone();
        wrongChecksum[good.length - 6] ^= 1;

        fails(2, "no such file", "import", "--home", home, file);
        fails(2, "cut short", "import", "--home", home, Files.write(file, Arrays.copyOf(good, good.length - 12)));
        fails(2, "damaged", "import", "--home", home, Files.write(file, wrongChecksum));
        fails(
                2,
                "not a file that 'mcxloc store export' wrote",
                "import",
                "--home",
                home,
                Files.writeString(file, "mc_id,impu"));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("mcxloc store\n\2".getBytes(UTF_8));
        }
        fails(2, "of version 2, and this mcxloc reads version 1", "import", "--home", home, file);
        assertThat(home.resolve("data")).doesNotExist();
    }

    @Test
    void aStoreThatCannotBeReachedIsExplainedAndLeavesNoFile() throws IOException {
        Path file = directory.resolve("backup");
        try (RedisServer redis = new RedisServer(directory.resolve("redis"))) {
            redis.kill();
            fails(
                    3,
                    "Connection refused",
                    "export",
                    "--home",
                    home("away", "store = redis", "redisUri = " + redis.uri()),
                    file);
        }
        fails(3, "no server has stored anything", "export", "--home", home("unused"), file);
        fails(2, "redisUri is not set", "export", "--store", "redis", "--home", home("unused"), file);
        fails(2, "the memory store cannot be reached", "export", "--home", home("trial", "store = memory"), file);
        fails(2, "is not a directory", "export", "--home", directory.resolve("absent"), file);
        assertThat(file).doesNotExist();
        assertThat(succeeds("import", "--help")).contains("--replace", "--json");
    }
}
