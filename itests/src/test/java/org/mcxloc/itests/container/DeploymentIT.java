package org.mcxloc.itests.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.itests.container.ProbeBed.message;
import static org.mcxloc.itests.container.ProbeBed.probe;
import static org.mcxloc.itests.support.SipPeer.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.TestBundle;
import org.mcxloc.itests.support.Testbed;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** What becomes of the jars in {@code deploy/}. */
class DeploymentIT {
    private static Testbed bed;

    /** Cannot start. */
    public static final class Failing implements BundleActivator {
        @Override
        public void start(BundleContext context) {
            throw new IllegalStateException("this bundle never starts");
        }

        @Override
        public void stop(BundleContext context) {}
    }

    /** Keeps FileInstall stopped, so that it reports nothing. */
    public static final class Blindfold implements BundleActivator {
        @Override
        public void start(BundleContext context) throws BundleException {
            for (Bundle bundle : context.getBundles()) {
                if (bundle.getSymbolicName().equals("org.apache.felix.fileinstall")) {
                    bundle.stop();
                }
            }
        }

        @Override
        public void stop(BundleContext context) {}
    }

    @BeforeAll
    static void start(@TempDir Path directory) {
        bed = ProbeBed.in(directory)
                .put("deploy/notes.jar", new byte[] {1, 2, 3})
                .start();
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    private static String runningVersion() {
        return bed.core().send(message(bed.core())).header("Probe-Version");
    }

    private static void deployAndAwait(String version) {
        bed.put("deploy/probe.jar", probe(version).bytes());
        await().atMost(PATIENCE).until(() -> runningVersion().equals(version));
    }

    private static void assertReportedAndHarmless(byte[] jar, String report) {
        String before = runningVersion();
        int logged = bed.log().length();
        bed.put("deploy/probe.jar", jar);
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(bed.log().substring(logged)).contains("deploy/probe.jar", report));
        assertThat(runningVersion()).isNotEmpty().isEqualTo(before);
    }

    @Test
    void aRemovalThatFileInstallMissesStillTakesEffect() throws IOException {
        bed.put(
                "deploy/blindfold.jar",
                TestBundle.of("blindfold", Blindfold.class).bytes());
        await().atMost(PATIENCE).until(() -> bed.log().contains("blindfold now comes from"));
        Files.delete(bed.home().resolve("deploy/blindfold.jar"));
        await().atMost(PATIENCE).until(() -> bed.log().contains("blindfold is removed"));
    }

    @Test
    void aFileThatIsNoJarDoesNotStopTheStart() {
        assertThat(bed.log()).contains("deploy/notes.jar is ignored");
    }

    @Test
    void replacingTheSipBundleUnderTrafficLosesNoRequest() {
        List<CompletableFuture<SipText>> responses = new ArrayList<>();
        bed.put("deploy/probe.jar", probe("7.0.0").bytes());
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(2)).until(() -> {
            responses.add(bed.core().sendAsync(message(bed.core())));
            return responses.stream()
                    .anyMatch(
                            r -> r.isDone() && r.join().header("Probe-Version").equals("7.0.0"));
        });
        assertThat(responses).allMatch(response -> response.join().status() == 200);
    }

    @Test
    void aHalfCopiedJarLeavesTheOldOneRunning() {
        byte[] whole = probe("2.0.0").bytes();
        assertReportedAndHarmless(Arrays.copyOf(whole, whole.length / 2), "not a whole bundle");
    }

    @Test
    void aJarThatCannotResolveLeavesTheOldOneRunning() {
        assertReportedAndHarmless(
                probe("3.0.0").header("Import-Package", "org.absent").bytes(), "org.absent");
    }

    @Test
    void aJarThatCannotStartBringsTheOldOneBack() {
        assertReportedAndHarmless(TestBundle.of("org.mcxloc.sip", Failing.class).bytes(), "this bundle never starts");
    }

    @Test
    void removingAJarRestoresTheShippedBundle() throws IOException {
        Files.delete(bed.home().resolve("deploy/probe.jar"));
        await().atMost(PATIENCE).until(() -> bed.log().contains("org.mcxloc.sip now comes from the shipped"));
        assertThat(runningVersion()).isEmpty();
        deployAndAwait("0.0.2");
    }
}
