package org.mcxloc.itests.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Testbed;

/** The demo, started as a newcomer starts it. */
class DemoIT {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    @TempDir
    Path temporary;

    @TempDir
    Path logs;

    private Process demo;

    private void start(String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                        Stream.of(
                                "sh", Testbed.DISTRIBUTION.resolve("bin/mcxloc").toString(), "demo"),
                        Stream.of(arguments))
                .toList());
        builder.environment().put("MCXLOC_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + temporary);
        demo = builder.redirectErrorStream(true)
                .redirectOutput(logs.resolve("output").toFile())
                .start();
    }

    private String output() throws IOException {
        return Files.readString(logs.resolve("output"));
    }

    @AfterEach
    void end() {
        demo.descendants().forEach(ProcessHandle::destroyForcibly);
        demo.destroyForcibly();
    }

    @Test
    void onceEndsByItselfWithTheRightAnswers() throws Exception {
        start("--once");
        assertThat(demo.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        assertThat(demo.exitValue()).as(output()).isZero();
        assertThat(output())
                .containsPattern("detective-1 .* no answer")
                .containsPattern("medic-2 .* EMERGENCY")
                .contains("Refused: 403 (193 ");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void theConsoleShowsTheFleetUntilASignalEndsEverything() throws Exception {
        start();
        await().atMost(PATIENCE).until(() -> !demo.isAlive() || output().contains("Watch them"));
        Matcher console =
                Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)/#token=(\\w+)").matcher(output());
        assertThat(demo.isAlive() && console.find()).as(output()).isTrue();
        HttpRequest locations = HttpRequest.newBuilder(URI.create(console.group(1) + "/api/v1/locations"))
                .header("Authorization", "Bearer " + console.group(2))
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(locations, HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains("sip:patrol-2@demo.test");

        List<ProcessHandle> children = demo.descendants().toList();
        demo.toHandle().destroy();
        assertThat(demo.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(temporary).isEmptyDirectory();
    }
}
