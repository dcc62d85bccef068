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
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Testbed;

/** Deploys the WAR again and again, and looks into the server's JVM for what stays behind. */
@ExtendWith(ArquillianExtension.class)
class RedeploymentIT {
    private static final String WAR = "mcxloc";
    private static final String SERVLET = "org.mcxloc.bridge.BridgeServlet";

    /** Liberty keeps an application until its sessions expire, after a minute. */
    private static final Duration PATIENCE = Duration.ofSeconds(ForeignServer.LIBERTY ? 100 : 30);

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

    /** Each deployment loads the servlet's class anew, and any bundle that is still held keeps that too. */
    private static List<String> deploymentsInMemory() throws IOException {
        inspect("GC.run");
        return inspect("VM.class_hierarchy " + SERVLET)
                .lines()
                .filter(line -> line.contains("--" + SERVLET + "/"))
                .map(line -> line.substring(line.indexOf(SERVLET)))
                .toList();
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
    void itServesAfterEachDeploymentAndNothingStaysBehind() throws IOException {
        List<String> ownThreads = frameworkThreads();
        // Arquillian's deployment for another test may be held, by the test code in it.
        List<String> earlier = deploymentsInMemory();
        for (int round = 0; round < 3; round++) {
            deployer.deploy(WAR);
            try (Testbed bed = ForeignServer.attach()) {
                bed.report(Crew.STORED, "mcptt", 1, 1);
                bed.ask(Crew.CONTROL, "mcptt", Crew.STORED);
                assertThat(bed.core().take(Crew.CONTROL.impu()).attribute("ReportID"))
                        .isEqualTo("r1");
                if (round == 0) {
                    assertThat(frameworkThreads()).hasSizeGreaterThan(ownThreads.size());
                    assertThat(deploymentsInMemory()).anyMatch(copy -> !earlier.contains(copy));
                }
            } finally {
                deployer.undeploy(WAR);
            }
        }
        try (Testbed bed = ForeignServer.attach()) {
            assertThat(bed.send(Crew.STORED, "mcptt", Body.report("mcptt", 1, 1))
                            .status())
                    .as("a radio repeats its report only after 5xx")
                    .isBetween(500, 599);
        }
        await().atMost(PATIENCE).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            assertThat(frameworkThreads()).isEqualTo(ownThreads);
            assertThat(deploymentsInMemory()).isSubsetOf(earlier);
        });
    }
}
