package org.mcxloc.itests.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcxloc.itests.container.ProbeBed.message;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.TestBundle;
import org.mcxloc.itests.support.Testbed;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Starting and stopping {@code mcxloc server}. */
class LifecycleIT {
    @TempDir
    Path directory;

    /** Declares the server unfit to start. */
    public static final class Objector implements BundleActivator {
        @Override
        public void start(BundleContext context) {
            context.registerService(
                    Exception.class,
                    new IOException("users.csv line 3: no such right"),
                    FrameworkUtil.asDictionary(Map.of("mcxloc.fatal", true)));
        }

        @Override
        public void stop(BundleContext context) {}
    }

    /** Never finishes stopping. */
    public static final class Stuck implements BundleActivator {
        @Override
        public void start(BundleContext context) {}

        @Override
        public void stop(BundleContext context) {
            new CompletableFuture<Void>().join();
        }
    }

    @Test
    void sigtermEndsAServerWhoseBundleHangs() {
        try (Testbed bed = ProbeBed.in(directory)
                .option("-Dmcxloc.stopSeconds=1")
                .put("deploy/stuck.jar", TestBundle.of("stuck", Stuck.class).bytes())
                .start()) {
            bed.server().close();
            assertThat(bed.log()).contains("A bundle has not stopped in 1 s");
        }
    }

    @Test
    void aFatalFindingIsOneLineWithoutAStackTrace() {
        try (Testbed bed = ProbeBed.in(directory)
                .put(
                        "deploy/objector.jar",
                        TestBundle.of("objector", Objector.class).bytes())) {
            assertThatThrownBy(bed::start).hasMessageEndingWith(": users.csv line 3: no such right");
            assertThat(bed.log()).doesNotContain("\tat ");
        }
    }

    @Test
    void aHomeAndAPortServeOneServerAndAKillFreesThem() throws IOException {
        Path spaced = Files.createDirectory(directory.resolve("with spaces & 100%"));
        try (Testbed first = ProbeBed.in(spaced).start();
                Testbed sameHome = new Testbed(spaced);
                Testbed samePort = new Testbed(directory, first.address())) {
            assertThatThrownBy(sameHome::start).hasMessageContaining("another server is running in " + first.home());
            assertThatThrownBy(samePort::start)
                    .hasMessageContaining(
                            "cannot listen on 127.0.0.1:" + first.address().getPort());
            assertThat(first.core().send(message(first.core())).status()).isEqualTo(200);

            first.server().kill();
            first.start();
            assertThat(first.core().send(message(first.core())).status()).isEqualTo(200);
            try (Stream<Path> files = Files.list(first.home())) {
                assertThat(files.map(file -> file.getFileName().toString())).containsOnly("etc", "deploy", "data");
            }
        }
    }

    @Test
    void sigtermFinishesWhatIsInFlight() {
        try (Testbed bed = ProbeBed.in(directory).start()) {
            SipPeer core = bed.core();
            List<CompletableFuture<SipText>> inFlight = Stream.of("UDP", "TCP")
                    .map(transport -> {
                        var slow = core.sendAsync(
                                SipPeer.over(transport, message(core).with("Probe", "delay 1000")));
                        // One sender's requests are served in order, so this answer shows that the first has arrived.
                        core.send(SipPeer.over(transport, message(core)));
                        return slow;
                    })
                    .toList();
            bed.server().close();
            assertThat(inFlight).allMatch(response -> response.join().status() == 200);
            assertThat(bed.log()).doesNotContain("WARN", "ERROR");
        }
    }
}
