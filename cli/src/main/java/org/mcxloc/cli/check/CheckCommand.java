package org.mcxloc.cli.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.Subcommand;
import org.mcxloc.cli.common.Homes;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.settings.Problem;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.SettingsReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Validates a home with the readers that the server uses. */
@AutoService(Subcommand.class)
@Command(name = "check", description = "Validate a home's settings and data, without starting it or changing anything.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CheckCommand implements Subcommand, Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--home", required = true, paramLabel = "DIR", description = "The directory that holds etc/.")
    private Path home;

    @Option(names = "--json", description = "Print one JSON object: valid, problems, warnings and summary.")
    private boolean json;

    @Option(names = "--strict", description = "Fail on warnings too.")
    private boolean strict;

    @Override
    public Integer call() {
        Homes.requireDirectory(home);
        List<Problem> warnings = new ArrayList<>();
        if (Files.notExists(home.resolve("etc"))) {
            if (Stream.of("mcxloc.server.cfg", "users.csv").map(home::resolve).anyMatch(Files::exists)) {
                throw new CommandFailure(
                        ExitCode.USAGE,
                        "the settings must be in " + home.resolve("etc") + "; --home names the directory above etc/");
            }
            warnings.add(new Problem("etc", 0, "does not exist; a server would fill it with defaults"));
        }
        List<Problem> problems = List.of();
        Optional<Summary> summary = Optional.empty();
        try {
            summary = Optional.of(new Summary(SettingsReader.read(home, warnings::add)));
        } catch (SettingsException e) {
            problems = e.problems();
        }
        boolean valid = problems.isEmpty() && !(strict && !warnings.isEmpty());
        if (json) {
            ObjectNode result = Json.object().put("valid", valid);
            list(result.putArray("problems"), problems);
            list(result.putArray("warnings"), warnings);
            summary.ifPresent(read -> result.set("summary", read.json()));
            Json.print(spec.commandLine().getOut(), result);
        } else {
            print(summary, problems, warnings, valid);
        }
        return valid ? ExitCode.OK : ExitCode.FAILED;
    }

    private void print(Optional<Summary> summary, List<Problem> problems, List<Problem> warnings, boolean valid) {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        summary.ifPresent(read -> read.lines().forEach(out::println));
        warnings.forEach(warning -> err.println("warning: " + warning));
        problems.forEach(problem -> err.println("error: " + problem));
        out.println((valid ? "Valid: " : "Not valid: ") + Text.count(problems.size(), "error") + ", "
                + Text.count(warnings.size(), "warning") + ".");
    }

    private static void list(ArrayNode array, List<Problem> problems) {
        for (Problem problem : problems) {
            ObjectNode item = array.addObject().put("file", problem.file());
            if (problem.line() > 0) {
                item.put("line", problem.line());
            }
            item.put("cause", problem.cause());
        }
    }
}
