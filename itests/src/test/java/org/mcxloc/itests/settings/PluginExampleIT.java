package org.mcxloc.itests.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** Follows docs/plugins.md. */
class PluginExampleIT {
    private static final Path EXAMPLE = Testbed.ROOT.resolve("examples/control-room-policy");
    private static final String CFG = "com.example.controlroom.cfg";
    private static final List<String> FILES =
            List.of("pom.xml", "src/main/java/com/example/controlroom/ControlRoomPolicy.java", CFG);

    @TempDir
    Path temp;

    @Test
    void thePageListsEachFileAsItIs() throws IOException {
        String page = Files.readString(Testbed.ROOT.resolve("docs/plugins.md"));
        for (String file : FILES) {
            assertThat(page).contains("`" + file + "`", "\n" + Files.readString(EXAMPLE.resolve(file)) + "```\n");
        }
    }

    @Test
    void theExampleBuildsAgainstTheSpiAloneAndDecidesInALiveServer() throws Exception {
        byte[] jar = build();
        User control = User.dispatcher("control").in("sip:control-room@mc.example.org");
        User engine = User.radio("engine-1").sharingWith("nobody");
        try (Testbed bed = new Testbed(temp)
                .users(control, engine)
                .set("absenceWaitSeconds", "20")
                .start()) {
            bed.put("etc/" + CFG, Files.readAllBytes(EXAMPLE.resolve(CFG)));
            bed.put("deploy/control-room-policy.jar", jar);
            bed.set("policy", "control-room");
            assertThat(bed.send(engine, "mcptt", Body.emergencyReport("mcptt", 48.1, 2.1))
                            .status())
                    .isEqualTo(200);
            askUntilAudited(bed, control, engine, "\"policy\":\"control-room\",\"reason\":\"the control room sees");
            assertThat(bed.core().take(control.impu()).element("mcptt-reporting-uri"))
                    .isEqualTo(engine.mcId());

            bed.write(CFG, "group = sip:another-room@mc.example.org");
            askUntilAudited(bed, control, engine, "\"outcome\":\"refused\",\"policy\":\"control-room\"");
        }
    }

    private static void askUntilAudited(Testbed bed, User asker, User target, String text) {
        await().atMost(SipPeer.PATIENCE).pollInterval(Duration.ofMillis(250)).untilAsserted(() -> {
            bed.ask(asker, "mcptt", target);
            StringBuilder audit = new StringBuilder();
            for (File file : Objects.requireNonNullElse(
                    bed.home().resolve("data/audit").toFile().listFiles(), new File[0])) {
                audit.append(Files.readString(file.toPath()));
            }
            assertThat(audit).contains(text);
        });
    }

    /** Builds a copy, outside the checkout, against an installation that has nothing but the two jars. */
    private byte[] build() throws IOException, InterruptedException {
        Path project = temp.resolve("my policy");
        for (String file : FILES) {
            copy(EXAMPLE.resolve(file), project.resolve(file));
        }
        Path installation = temp.resolve("spi");
        for (String name : List.of("authorization", "model")) {
            copy(Testbed.bundle(name), installation.resolve(Testbed.DISTRIBUTION.relativize(Testbed.bundle(name))));
        }
        Path log = temp.resolve("maven.log");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                        "-B",
                        "-q",
                        "package",
                        "-Dmcxloc=" + installation,
                        "-Dmaven.repo.local=" + System.getProperty("localRepository"))
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
        builder.environment().remove("MAVEN_BASEDIR");
        Process maven = builder.start();
        try {
            assertThat(maven.waitFor(5, TimeUnit.MINUTES)).as("Maven ended").isTrue();
            assertThat(maven.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            maven.destroyForcibly();
        }
        return Files.readAllBytes(project.resolve("target/control-room-policy.jar"));
    }

    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        Files.copy(from, to);
    }
}
