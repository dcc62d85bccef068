package org.mcxloc.store.sqlite.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.store.contract.Samples.allPages;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.impu;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.OwnerOnly;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.support.Held;
import org.slf4j.Logger;
import org.sqlite.SQLiteConfig;

class SqliteFileTest {
    private static final Instant WRITTEN = Instant.parse("2026-12-20T12:00:00Z");
    private static final User ENGINE = user("engine-1");

    @TempDir
    Path data;

    private SqliteStore open() throws IOException {
        return SqliteStore.open(data, Clock.fixed(WRITTEN, ZoneOffset.UTC), () -> Duration.ofDays(7));
    }

    private Path fixture() throws IOException {
        Path file = data.resolve(DatabaseFile.NAME);
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("schema-1.db.gz"))) {
            Files.copy(in, file);
        }
        NativeLibrary.load(data);
        return file;
    }

    private void alter(String statement) throws IOException, SQLException {
        try (Sql sql = Sql.writable(fixture())) {
            sql.execute(statement);
        }
    }

    private void assertRefused(String why) throws IOException {
        Path file = data.resolve(DatabaseFile.NAME);
        byte[] before = Files.readAllBytes(file);

        assertThatThrownBy(this::open)
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll(file.toString(), why, "left untouched");

        assertThat(file).hasBinaryContent(before);
        assertThat(data.toFile().list()).containsExactlyInAnyOrder(DatabaseFile.NAME, "locations.lock");
    }

    /** Version 0.1.0 wrote the file, with rows in every table. Later versions add a file of their own and keep this one. */
    @Test
    void aDatabaseOfSchema1OpensWhole() throws IOException {
        fixture();
        User video = new User(McService.MCVIDEO, ENGINE.id());
        List<Sighting> track = List.of(
                sighting(ENGINE, WRITTEN.minusSeconds(3600), 1),
                sighting(ENGINE, WRITTEN.minusSeconds(1800), 2),
                fullSighting(ENGINE, WRITTEN.minusSeconds(60)),
                sighting(ENGINE, WRITTEN, 3));
        Sighting folded = sighting(video, WRITTEN.minusSeconds(30), 4);

        try (SqliteStore store = open()) {
            assertThat(allPages(cursor -> store.users(McService.MCPTT, cursor, 10)))
                    .containsExactly(new Snapshot(
                            ENGINE,
                            Optional.of(track.get(3)),
                            false,
                            fullState(impu("radio-1"), WRITTEN.plusSeconds(3600))));
            assertThat(allPages(cursor -> store.users(McService.MCVIDEO, cursor, 10)))
                    .containsExactly(new Snapshot(video, Optional.of(folded), true, ClientState.NONE));
            assertThat(historyOf(store, ENGINE)).isEqualTo(track);
            assertThat(historyOf(store, video)).containsExactly(folded);
            assertThat(done(store.boundUser(McService.MCPTT, impu("radio-1")))).contains(ENGINE.id());
        }
    }

    @Test
    void aNewerSchemaIsRefused() throws IOException, SQLException {
        alter("PRAGMA user_version = 2");
        assertRefused("written by a newer mcxloc: its schema is version 2");
    }

    @Test
    void anotherProgramsDatabaseIsRefused() throws IOException, SQLException {
        alter("PRAGMA application_id = 0");
        assertRefused("is not a database of mcxloc");
    }

    @Test
    void aDamagedValueIsRefused() throws IOException, SQLException {
        alter("UPDATE users SET state = x'0105'");
        assertRefused("is damaged: a stored value ends early");
    }

    @Test
    void aFileThatIsNoDatabaseIsRefused() throws IOException {
        Files.writeString(data.resolve(DatabaseFile.NAME), "mc_id,impu\n".repeat(100));
        assertRefused("is damaged");
    }

    @Test
    void aTruncatedFileIsRefused() throws IOException {
        Path file = fixture();
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 3 * 4096));
        assertRefused("is damaged");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void anOverwrittenPageIsRefused(int page) throws IOException {
        Path file = fixture();
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, page * 4096, (page + 1) * 4096, (byte) 0x55);
        Files.write(file, bytes);
        assertRefused("is damaged");
    }

    @Test
    void onlyTheOwnerCanReadItAndOnlyOneStoreCanOpenIt() throws IOException {
        try (SqliteStore store = open()) {
            put(store, sighting(ENGINE, WRITTEN, 1));

            assertThat(List.of("", "-wal", "-shm"))
                    .noneMatch(suffix -> OwnerOnly.othersCanRead(data.resolve(DatabaseFile.NAME + suffix)));
            assertThatThrownBy(this::open).hasMessageContaining("it is in use");
        }
    }

    @Test
    void eachClassLoaderGetsTheNativeLibraryAndLeavesNothingBehind() throws Exception {
        List<WeakReference<ClassLoader>> loaders = List.of(useInOwnLoader(), useInOwnLoader());

        await().until(() -> {
            System.gc();
            return loaders.stream().allMatch(loader -> loader.refersTo(null));
        });
    }

    private WeakReference<ClassLoader> useInOwnLoader() throws Exception {
        URL[] path = Stream.of(
                        SqliteStore.class,
                        SQLiteConfig.class,
                        Held.class,
                        OwnerOnly.class,
                        User.class,
                        LocationStore.class,
                        Logger.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Supplier<Duration> retention = () -> Duration.ZERO;
            Object store = loader.loadClass(SqliteStore.class.getName())
                    .getMethod("open", Path.class, Clock.class, Supplier.class)
                    .invoke(null, data, Clock.systemUTC(), retention);
            assertThat(data).isDirectoryNotContaining("glob:**/sqlite-native");
            ((AutoCloseable) store).close();
            return new WeakReference<>(loader);
        }
    }
}
