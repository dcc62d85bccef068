package org.mcxloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;

class MainTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Command(name = "fail")
    static final class Failing implements Runnable {
        @Override
        public void run() {
            throw new CommandFailure(ExitCode.UNAVAILABLE, "nobody answers");
        }
    }

    private int run(String... arguments) {
        CommandLine command = Main.commandLine().addSubcommand(new Failing());
        return command.setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(arguments);
    }

    @Test
    void aFailureIsOneLineAndItsExitCode() {
        assertThat(run("fail")).isEqualTo(3);
        assertThat(err.toString()).isEqualToIgnoringNewLines("mcxloc: nobody answers");
    }

    @Test
    void noArgumentsShowTheUsage() {
        assertThat(run()).isEqualTo(2);
        assertThat(err.toString()).contains("Usage: mcxloc", "Exit status");
    }

    @Test
    void aMisspeltCommandGetsASuggestion() {
        assertThat(run("faill")).isEqualTo(2);
        assertThat(err.toString()).contains("mcxloc fail", "--help");
    }

    @Test
    void aSubcommandInheritsHelp() {
        assertThat(run("fail", "--help")).isZero();
        assertThat(out.toString()).contains("Usage: mcxloc fail");
    }
}
