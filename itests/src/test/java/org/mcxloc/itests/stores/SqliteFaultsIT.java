package org.mcxloc.itests.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.store.sqlite.SqliteStores;
import org.mcxloc.store.support.OpenStore;

class SqliteFaultsIT {
    private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

    @TempDir
    Path directory;

    private static OpenStore open(Testbed bed) throws IOException {
        return SqliteStores.open(bed.home().resolve("data"), Clock.systemUTC(), () -> Duration.ofDays(1));
    }

    @Test
    void aKilledServerLosesNoAcknowledgedReportAndLeavesNoLibraryBehind() throws IOException {
        assertThat(KillBenchmark.run(directory, 2, 200).lost()).isZero();
        assertThat(directory.resolve("home/data/sqlite-native")).doesNotExist();
    }

    /** A limit on the size of the server's files makes its writes fail as a full disk does, and needs no privilege. */
    @Test
    void whileNothingCanBeWrittenReportsGet500AndThenServiceResumes() throws Exception {
        assumeTrue(Files.isExecutable(PRLIMIT), "prlimit is not installed");
        List<User> fleet = Traffic.fleet(50);
        try (Testbed bed = new Testbed(directory).users(fleet).start();
                Traffic traffic = new Traffic(List.of(bed), fleet, 100)) {
            traffic.awaitAcknowledged(50);

            limitFiles(bed, Long.toString(Files.size(bed.home().resolve("data/locations.db-wal")) + 10_000));
            traffic.awaitRefused(50);
            assertThat(bed.log()).contains("the database cannot be written");

            limitFiles(bed, "unlimited");
            traffic.awaitAcknowledged(50);
            bed.server().kill();
            try (OpenStore store = open(bed)) {
                assertThat(Outcome.of(traffic, store))
                        .extracting(Outcome::lost, Outcome::otherwiseAnswered)
                        .containsOnly(0);
            }
        }
    }

    @Test
    void aNewerOrDamagedDatabaseStopsTheStartAndIsLeftUntouched() throws IOException {
        try (Testbed bed = new Testbed(directory)) {
            open(bed).close();
            Path file = bed.home().resolve("data/locations.db");
            byte[] newer = Files.readAllBytes(file);
            ByteBuffer.wrap(newer).putInt(60, 99); // user_version, in SQLite's header
            byte[] damaged = Arrays.copyOf(Files.readAllBytes(file), 5000);

            for (Map.Entry<String, byte[]> bad : Map.of("was written by a newer mcxloc", newer, "is damaged", damaged)
                    .entrySet()) {
                Files.write(file, bad.getValue());

                assertThatThrownBy(bed::start)
                        .isInstanceOf(CommandFailure.class)
                        .hasMessageContainingAll(file.toString(), bad.getKey());
                assertThat(file).hasBinaryContent(bad.getValue());
            }
        }
    }

    @Test
    void theStoreFollowsItsSettingAndLetsGoOfItsFileMeanwhile() {
        User engine = User.radio("engine-1");
        User control = User.dispatcher("control");
        try (Testbed bed = new Testbed(directory)
                .users(engine, control)
                .set("maxAgeSeconds", "600")
                .start()) {
            bed.report(engine, "mcptt", 48, 2);

            bed.set("store", "memory");
            await().atMost(SipPeer.PATIENCE).until(() -> bed.log().contains("The sqlite store is closed"));
            assertThat(bed.home().resolve("data/locations.db-wal")).doesNotExist();
            bed.report(engine, "mcptt", 10, 2);

            bed.set("store", "sqlite");
            await().atMost(SipPeer.PATIENCE).until(() -> bed.log().contains("The memory store is closed"));
            bed.ask(control, "mcptt", engine);
            assertThat(bed.core().take(control.impu()).element("latitude")).isEqualTo("" + Body.latitudeCode(48));
        }
    }

    private static void limitFiles(Testbed bed, String bytes) throws Exception {
        String pid = Long.toString(bed.server().handle().pid());
        assertThat(new ProcessBuilder(PRLIMIT.toString(), "--pid", pid, "--fsize=" + bytes + ":")
                        .start()
                        .waitFor())
                .isZero();
    }
}
