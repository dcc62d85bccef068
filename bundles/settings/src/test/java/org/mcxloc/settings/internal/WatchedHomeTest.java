package org.mcxloc.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mcxloc.keys.Party;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.HomeFixture;
import org.mcxloc.settings.Settings;

/** The tests do the polling themselves: four polls stand for a second. */
class WatchedHomeTest extends HomeFixture {
    private static final String SERVER = "mcxloc.server.cfg";
    private static final String PEER = "psi = sip:a@a.test\ndomains = a.test\n";

    private WatchedHome watched;

    @Test
    void anEmptyHomeIsFilledWithDefaultsThatTurnNothingOn() throws Exception {
        Settings bare = read();
        watched = new WatchedHome(home);
        Settings filled = read();
        assertThat(home.resolve("deploy")).isDirectory();
        assertThat(warnings).isEmpty();
        assertThat(filled.server()).isEqualTo(bare.server());
        assertThat(List.of(filled.http(), filled.tls(), filled.token())).allMatch(Optional::isEmpty);
        assertThat(filled.peers()).isEmpty();
        assertThat(filled.directory().entries()).isEmpty();
    }

    @Test
    void theCommentedDefaultsAreTheRealOnes() throws Exception {
        Settings bare = new WatchedHome(home).settings();
        for (String name : List.of(SERVER, "profiles.cfg")) {
            write(
                    name,
                    Files.readString(home.resolve("etc/" + name))
                            .replaceAll("(?m)^#(?!outboundProxy|redisUri|redisTrust)(?=\\w)", ""));
        }
        assertThat(read().server()).isEqualTo(bare.server());
        assertThat(read().profiles().of(new User(McService.MCPTT, id("a")), Set.of()))
                .isEqualTo(bare.profiles().builtIn());
    }

    @Test
    void aHomeThatHasAFileIsLeftAsItIs() throws Exception {
        Path users = write("users.csv", USERS);
        watched = new WatchedHome(home);
        try (Stream<Path> files = Files.list(home.resolve("etc"))) {
            assertThat(files).containsExactly(users);
        }
    }

    @Test
    void anEditAppliesWithinTwoSecondsAndLeavesTheOtherPartsTheSame() throws Exception {
        watched = new WatchedHome(home);
        Settings before = watched.settings();
        List<Integer> told = new ArrayList<>();
        Runnable stop = watched.onChange(
                () -> told.add(watched.settings().directory().entries().size()));
        write("users.csv", USERS + "sip:a@mc.test,,,report,");
        poll(8);
        assertThat(told).containsExactly(1);
        stop.run();
        write("areas.geojson", features(box("'id':'depot'", 1, 1, 2, 2)));
        poll(20);
        assertThat(told).containsExactly(1);
        assertThat(watched.settings().areas().all()).hasSize(1);
        assertThat(watched.settings().server()).isSameAs(before.server());
        assertThat(watched.settings().profiles()).isSameAs(before.profiles());
    }

    @Test
    void anEditOfTheSameSizeAndTimeIsNoticed() throws Exception {
        Path file = write(SERVER, "policy = aaa\n");
        watched = new WatchedHome(home);
        FileTime time = Files.getLastModifiedTime(file);
        poll(2);
        Files.setLastModifiedTime(write(SERVER, "policy = bbb\n"), time);
        poll(4);
        assertThat(watched.settings().server().policy()).isEqualTo("bbb");
    }

    @Test
    void aSwappedLinkFurtherUpIsNoticed() throws Exception {
        Path etc = Files.createDirectories(home.resolve("etc"));
        for (String version : List.of("one", "two")) {
            Files.writeString(
                    Files.createDirectory(etc.resolve(version)).resolve(SERVER), "policy = " + version + "\n");
        }
        Files.createSymbolicLink(etc.resolve("..data"), Path.of("one"));
        Files.createSymbolicLink(etc.resolve(SERVER), Path.of("..data", SERVER));
        watched = new WatchedHome(home);
        poll(20);
        Files.move(
                Files.createSymbolicLink(etc.resolve("..next"), Path.of("two")),
                etc.resolve("..data"),
                StandardCopyOption.ATOMIC_MOVE);
        poll(4);
        assertThat(watched.settings().server().policy()).isEqualTo("two");
    }

    @Test
    void aFileThatIsStillBeingWrittenIsNotRead() throws Exception {
        Path file = write("users.csv", USERS);
        watched = new WatchedHome(home);
        for (String piece : List.of("sip:a@mc.test,,,report,\n", "sip:b@mc.test,,,report,", "nobody\n")) {
            Files.writeString(file, piece, StandardOpenOption.APPEND);
            poll(piece.endsWith("\n") ? 3 : 7);
            assertThat(watched.settings().directory().entries()).isEmpty();
        }
        poll(1);
        assertThat(watched.settings().directory().entries()).hasSize(2);
    }

    @Test
    void aRefusedFileKeepsItsLastGoodStateWhileOthersApply() throws Exception {
        write(SERVER, "policy = first\n");
        watched = new WatchedHome(home);
        write(SERVER, "policy = second\nwaitSeconds = soon\n");
        write("users.csv", USERS + "sip:a@mc.test,,,report,\n");
        poll(4);
        assertThat(watched.settings().server().policy()).isEqualTo("first");
        assertThat(watched.settings().directory().entries()).hasSize(1);
        assertThat(watched.refusedEdits())
                .singleElement()
                .asString()
                .startsWith("mcxloc.server.cfg, line 2: waitSeconds");
        write(SERVER, "");
        poll(4);
        assertThat(watched.settings().server().policy()).isEqualTo("first");
        assertThat(watched.refusedEdits()).singleElement().asString().contains("is empty");
        write(SERVER, "policy = first\n");
        poll(4);
        assertThat(watched.refusedEdits()).isEmpty();
    }

    @Test
    void anEditThatWaitsForAnotherFileAppliesWhenThatComes() throws Exception {
        watched = new WatchedHome(home);
        write("mcxloc.peer-a.cfg", PEER);
        write("profiles.cfg", "enterAreas = depot\n");
        poll(20);
        assertThat(watched.refusedEdits()).hasSize(2);
        write(SERVER, "outboundProxy = sip:127.0.0.1\n");
        poll(4);
        assertThat(watched.settings().peers()).hasSize(1);
        assertThat(watched.refusedEdits()).singleElement().asString().contains("has no area 'depot'");
        write("areas.geojson", features(box("'id':'depot'", 1, 1, 1.01, 1.01)));
        poll(4);
        assertThat(watched.refusedEdits()).isEmpty();
        write("areas.geojson", features());
        poll(4);
        assertThat(watched.settings().areas().find("depot")).isPresent();
        assertThat(watched.refusedEdits())
                .singleElement()
                .asString()
                .startsWith("areas.geojson: it conflicts with profiles.cfg, line 1");
    }

    @Test
    void removingAFileRemovesWhatItSet() throws Exception {
        List<Path> files = List.of(
                write("mcxloc.peer-a.cfg", PEER + "route = sip:127.0.0.2\n"),
                write("mcxloc.http.cfg", ""),
                write("com.example.shift.cfg", "startHour = 6\n"));
        watched = new WatchedHome(home);
        assertThat(watched.bundleSettings()).isEqualTo(Map.of("com.example.shift", Map.of("startHour", "6")));
        for (Path file : files) {
            Files.delete(file);
        }
        poll(4);
        assertThat(watched.settings().peers()).isEmpty();
        assertThat(watched.settings().http()).isEmpty();
        assertThat(watched.bundleSettings()).isEmpty();
    }

    @Test
    void losingTheKeysFileLiftsNoProtection() throws Exception {
        Party party = new Party.Client(id("a"));
        Path file = write("keys.csv", KEYS + "sip:a@mc.test,20000001," + SECRET + ",encrypt\n");
        watched = new WatchedHome(home);
        write("keys.csv", KEYS);
        poll(4);
        assertThat(watched.settings().keys().encrypts(party)).isTrue();
        Files.delete(file);
        poll(40);
        assertThat(watched.settings().keys().encrypts(party)).isTrue();
        assertThat(watched.refusedEdits()).singleElement().asString().contains("would lift the protection of 1 party");
        write("keys.csv", KEYS + "sip:a@mc.test,,,\n");
        poll(4);
        assertThat(watched.settings().keys().encrypts(party)).isFalse();
    }

    @Test
    void aListenerThatThrowsDoesNotStopTheNext() throws Exception {
        watched = new WatchedHome(home);
        AtomicInteger told = new AtomicInteger();
        watched.onChange(() -> {
            throw new IllegalStateException("a faulty bundle");
        });
        watched.onChange(told::incrementAndGet);
        write(SERVER, "policy = other\n");
        poll(4);
        assertThat(told).hasValue(1);
    }

    private void poll(int times) {
        for (int i = 0; i < times; i++) {
            watched.poll();
        }
    }
}
