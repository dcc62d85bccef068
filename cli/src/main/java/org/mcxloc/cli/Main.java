package org.mcxloc.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.Objects;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It finds each {@link Subcommand} on the class path. */
@Command(
        name = "mcxloc",
        description = "The location function of 3GPP mission-critical services.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:Success",
            "1:The thing checked or asked for failed",
            "2:Bad usage or unreadable input",
            "3:The server is unreachable or refused to start"
        })
public final class Main {
    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    /** The whole command. A test sets its output streams and calls {@code execute}. */
    public static CommandLine commandLine() {
        CommandLine root = new CommandLine(new Main());
        ServiceLoader.load(Subcommand.class).stream()
                .map(provider -> new CommandLine(provider.get()))
                .sorted(Comparator.comparing(CommandLine::getCommandName))
                .forEach(root::addSubcommand);
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::explainUsage)
                .setExecutionExceptionHandler(Main::explainFailure);
    }

    private static int explainUsage(ParameterException problem, String[] arguments) {
        CommandLine command = problem.getCommandLine();
        PrintWriter err = command.getErr();
        if (arguments.length == 0) {
            command.usage(err);
        } else {
            err.println("mcxloc: " + problem.getMessage());
            UnmatchedArgumentException.printSuggestions(problem, err);
            err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    private static int explainFailure(Exception problem, CommandLine command, ParseResult parsed) throws Exception {
        if (problem instanceof CommandFailure failure) {
            command.getErr().println("mcxloc: " + failure.getMessage());
            return failure.exitCode();
        }
        throw problem;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"mcxloc " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
