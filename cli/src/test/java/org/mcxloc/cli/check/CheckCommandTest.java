package org.mcxloc.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.Main;

class CheckCommandTest {
    @TempDir
    Path home;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void writeUsers() throws IOException {
        Files.writeString(Files.createDirectory(home.resolve("etc")).resolve("users.csv"), """
                mc_id,impu,groups,rights,shares_with
                sip:control@mc.test,sip:desk@ims.test,fire,request,
                sip:engine-1@mc.test,,fire,report,
                """);
    }

    @Test
    void aGoodHomeIsSummarisedAndLeftAsItIs() {
        assertThat(check(home)).isEqualTo(ExitCode.OK);
        assertThat(out.toString())
                .contains("2 users, 1 standing binding, 1 group, 1 requester", "Valid: 0 errors, 0 warnings.");
        assertThat(home.toFile().list()).containsExactly("etc");
    }

    @Test
    void aBadFileGetsItsNameLineAndCause() throws IOException {
        Files.writeString(home.resolve("etc/mcxloc.server.cfg"), "\nwaitSecond = 3\n");
        assertThat(check(home)).isEqualTo(ExitCode.FAILED);
        assertThat(err.toString().strip())
                .isEqualTo(
                        "error: mcxloc.server.cfg, line 2: waitSecond is not a known key; did you mean waitSeconds?");
    }

    @Test
    void jsonIsOneObjectWithNoSecretAndStrictFailsOnAWarning() throws IOException {
        Files.writeString(home.resolve("etc/mcxloc.http.cfg"), "token = hunter2\n");
        assertThat(check(home, "--json", "--strict")).isEqualTo(ExitCode.FAILED);
        JsonNode result = new ObjectMapper().readTree(out.toString());
        assertThat(result.get("valid").asBoolean()).isFalse();
        assertThat(result.at("/warnings/0/line").asInt()).isEqualTo(1);
        assertThat(result.at("/summary/users").asInt()).isEqualTo(2);
        assertThat(out.toString()).doesNotContain("hunter2");
    }

    @Test
    void jsonSurvivesATerminalThatIsNotUnicode() throws IOException {
        Files.writeString(home.resolve("etc/mcxloc.token.cfg"), "issuer = Zürich\njwks = https://127.0.0.1/keys\n");
        check(home, "--json");
        assertThat(out.toString()).contains("Z\\u00FCrich");
    }

    @Test
    void namingEtcItselfOrNothingIsAUsageError() {
        assertThat(check(home.resolve("etc"))).isEqualTo(ExitCode.USAGE);
        assertThat(check(home.resolve("absent"))).isEqualTo(ExitCode.USAGE);
        assertThat(err.toString()).contains("the directory above etc/", "is not a directory");
    }

    private int check(Path directory, String... options) {
        String[] arguments = Stream.concat(Stream.of("check", "--home", directory.toString()), Stream.of(options))
                .toArray(String[]::new);
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }
}
