package org.mcxloc.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.cli.Main;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** {@code mcxloc shell}, against a home whose path is too long for a socket's address. */
class ShellIT {
    private static final User CONTROL = User.dispatcher("control");
    private static final User ENGINE = User.radio("o'hara$1;a=(b)");
    private static final User COVERT = User.radio("covert-1").sharingWith("nobody");

    private static Testbed bed;

    private record Run(int status, String out, String err) {}

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        Path deep = Files.createDirectory(
                directory.resolve("a long name ".repeat(10).strip()));
        bed = new Testbed(deep).users(CONTROL, ENGINE, COVERT).start();
        bed.report(ENGINE, "mcvideo", -45, 90);
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    @Test
    void showsStatusAndBundles() {
        assertThat(succeeding("status")).containsPattern("state +ready").containsPattern("policy +directory");
        assertThat(succeeding("bundles")).containsPattern("active +org.mcxloc.procedures");
    }

    @Test
    void showsAUsersBindingsAndAuditsThePosition() throws IOException {
        assertThat(succeeding("bindings", ENGINE.mcId(), "mcptt")).contains(ENGINE.impu());
        assertThat(succeeding("position", ENGINE.mcId())).containsPattern("mcvideo .* -45.00000 +90.00000");

        try (Stream<Path> files = Files.walk(bed.home().resolve("data/audit"))) {
            Path log = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            assertThat(Files.readAllLines(log))
                    .anySatisfy(line -> assertThat(line).contains("operator", "shell", ENGINE.mcId()));
        }
    }

    @Test
    void showsAnEmergencyThatCameWithNoPosition() {
        Reports.withNoLocation(bed, CONTROL, true);

        assertThat(succeeding("position", CONTROL.mcId())).containsPattern("mcptt +never .* YES");
    }

    @Test
    void explainsWhyOneUserCannotSeeAnother() {
        Run refused = shell("why", CONTROL.mcId(), COVERT.mcId(), "mcptt");

        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.out()).contains("policy directory").containsPattern("mcptt +no +.*nobody");
        assertThat(succeeding("why", CONTROL.mcId(), ENGINE.mcId()))
                .containsPattern("mcptt +yes .*no position is stored");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            position sip:covert-1@mc.a.test | 1 | no position
            position covert-1               | 2 | must be a URI
            why sip:control@mc.a.test       | 2 | usage: why
            bindings sip:a@b sms            | 2 | SERVICE
            frobnicate                      | 2 | no command 'frobnicate'
            status {                        | 2 | mcxloc:
            """)
    void failsWithAStatusAndACause(String line, int status, String cause) {
        Run run = shell(line);

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(cause).hasLineCount(1);
    }

    @Test
    void runsPipedCommandsAndReportsTheFirstFailure() throws Exception {
        Process shell = new ProcessBuilder(
                        "sh",
                        Testbed.DISTRIBUTION.resolve("bin/mcxloc").toString(),
                        "shell",
                        "--home",
                        bed.home().toString())
                .redirectErrorStream(true)
                .start();
        try (Writer in = shell.outputWriter(UTF_8)) {
            in.write("# a comment\r\n\r\nwho = sip:covert-1@mc.a.test\nposition $who\nstatus\n");
        }

        assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8))
                .contains("no position of sip:covert-1@mc.a.test", "ready")
                .doesNotContain("mcxloc>");
        assertThat(shell.waitFor()).isEqualTo(1);
    }

    @Test
    void onlyTheOwnerCanReachTheSocket() throws IOException {
        assertThat(Files.getPosixFilePermissions(bed.home().resolve("data/shell")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void saysWhenNoServerRuns(@TempDir Path emptyHome) {
        Run run = shellIn(emptyHome, "status");

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("no server is running");
    }

    private static String succeeding(String... words) {
        Run run = shell(words);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private static Run shell(String... words) {
        return shellIn(bed.home(), words);
    }

    private static Run shellIn(Path home, String... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("shell", "--home", home.toString()), Stream.of(words))
                        .toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }
}
