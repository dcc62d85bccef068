package org.mcxloc.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs Gogo commands in a server on this machine. */
@AutoService(Subcommand.class)
@Command(
        name = "shell",
        description = {
            "Look into a server that runs on this machine.",
            "Runs one command; without one, each line of standard input. 'help' lists the commands: status, bundles,"
                    + " bindings, position and why."
        })
public final class ShellCommand implements Subcommand, Callable<Integer> {
    private static final String PROMPT = "mcxloc> ";

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Option(names = "--home", required = true, paramLabel = "DIR", description = "The server's home directory.")
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private Path home;

    @Parameters(paramLabel = "COMMAND", description = "A command and its arguments.")
    private List<String> words = new ArrayList<>();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        try (Connection server = Connection.open(home, out, spec.commandLine().getErr())) {
            return words.isEmpty() ? converse(server, out) : server.run(line(words));
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.UNAVAILABLE, "lost the connection to the server: " + e.getMessage(), e);
        }
    }

    /** At a terminal it prompts and ends with 0. Otherwise it runs every line, and ends with the first failure's status. */
    private static int converse(Connection server, PrintWriter out) throws IOException {
        boolean interactive = atTerminal();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        int status = ExitCode.OK;
        if (interactive) {
            out.println("'help' lists the commands.");
        }
        while (true) {
            if (interactive) {
                out.append(PROMPT).flush();
            }
            String line = in.readLine();
            if (line == null || List.of("exit", "quit").contains(line.strip())) {
                return interactive ? ExitCode.OK : status;
            }
            int own = server.run(line.replace("\uFEFF", ""));
            status = status == ExitCode.OK ? own : status;
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal, so later ones are asked by reflection.
    private static boolean atTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** One word is a whole line. Several were split by the user's own shell, so Gogo must take each as it is. */
    private static String line(List<String> words) {
        if (words.size() == 1) {
            return words.get(0);
        }
        return words.stream()
                .map(word -> word.replaceAll("[^\\w:@.-]", "\\\\$0"))
                .collect(Collectors.joining(" "));
    }
}
