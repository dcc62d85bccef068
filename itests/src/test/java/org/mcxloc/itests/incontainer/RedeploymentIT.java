package org.mcxloc.itests.incontainer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployer;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mcxloc.itests.support.Testbed;

/** Deploys the WAR again and again, and looks into the server's JVM for what stays behind. */
@ExtendWith(ArquillianExtension.class)
class RedeploymentIT {
    private static final String WAR = "mcxloc";

    @ArquillianResource
    Deployer deployer;

    @Deployment(name = WAR, managed = false, testable = false)
    static WebArchive war() {
        return ShrinkWrap.createFromZipFile(
                WebArchive.class,
                Testbed.ROOT.resolve("container-config/war/target/mcxloc.war").toFile());
    }

    private static String inspect(String command) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process process =
                new ProcessBuilder(jcmd, Long.toString(ForeignServer.jvm().pid()), command).start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    /** Each deployment loads the framework's class anew, so a histogram has a line for each that is still held. */
    private static long frameworksInMemory() throws IOException {
        return inspect("GC.class_histogram")
                .lines()
                .filter(line -> line.endsWith(" org.apache.felix.framework.Felix"))
                .count();
    }

    /** Liberty is built on OSGi, and has some of these itself. The transport's belong to the container. */
    private static List<String> frameworkThreads() throws IOException {
        return inspect("Thread.print")
                .lines()
                .filter(line -> line.matches("(?i)\"(mcxloc-(?!sip-\\d)|felix|fileinstall|CM |SCR ).*"))
                .map(line -> line.substring(1, line.indexOf('"', 1)))
                .sorted()
                .toList();
    }

    @Test
    void itServesAfterEachDeploymentAndNothingPilesUp() throws IOException {
        List<String> ownThreads = frameworkThreads();
        long before = frameworksInMemory();
        for (int round = 0; round < 3; round++) {
            deployer.deploy(WAR);
            try (Testbed bed = ForeignServer.attach()) {
                bed.report(Crew.STORED, "mcptt", 1, 1);
                bed.ask(Crew.CONTROL, "mcptt", Crew.STORED);
                assertThat(bed.core().take(Crew.CONTROL.impu()).attribute("ReportID"))
                        .isEqualTo("r1");
                if (round == 0) {
                    assertThat(frameworkThreads()).hasSizeGreaterThan(ownThreads.size());
                    assertThat(frameworksInMemory()).isGreaterThan(before);
                }
            } finally {
                deployer.undeploy(WAR);
            }
        }
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> {
                    assertThat(frameworkThreads()).isEqualTo(ownThreads);
                    // Java 17 itself holds two for a while: one through the thread that reaps processes, and the last
                    // through a cache behind the equals method of records.
                    assertThat(frameworksInMemory()).isLessThanOrEqualTo(before + 2);
                });
    }
}
