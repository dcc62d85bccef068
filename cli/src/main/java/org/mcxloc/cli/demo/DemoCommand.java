package org.mcxloc.cli.demo;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.AddressConverter;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.cli.Subcommand;
import org.mcxloc.cli.common.Interruption;
import org.mcxloc.cli.common.Text;
import org.mcxloc.cli.common.Trees;
import org.mcxloc.client.JainSipTransport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mcxloc demo}. */
@AutoService(Subcommand.class)
@Command(
        name = "demo",
        description = {
            "Show a real server answering a dispatcher about a dozen moving radios.",
            "It runs on free loopback ports in a temporary home, which is removed afterwards."
        })
public final class DemoCommand implements Subcommand, Callable<Integer> {
    private static final Duration BETWEEN_TABLES = Duration.ofSeconds(30);
    private static final int TOKEN_BYTES = 16;
    private static final int LOG_LINES = 20;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--once", description = "End after one round, with status 0 only if every answer was right.")
    private boolean once;

    /** For picocli. */
    public DemoCommand() {}

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        try (Interruption interruption = new Interruption()) {
            Path home = Files.createTempDirectory("mcxloc-demo-");
            try {
                return run(home, command.getOut(), command.getErr());
            } catch (InterruptedException | CommandFailure e) {
                if (e instanceof CommandFailure failure && !interruption.requested()) {
                    throw failure;
                }
                command.getOut().println("\nStopped.");
                return once ? ExitCode.FAILED : ExitCode.OK;
            } finally {
                Trees.delete(home);
            }
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.UNAVAILABLE, "the demo cannot run: " + e, e);
        }
    }

    private int run(Path home, PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        InetSocketAddress sip = ServerProcess.freeLoopbackAddress();
        InetSocketAddress http = Stream.generate(ServerProcess::freeLoopbackAddress)
                .filter(free -> !free.equals(sip))
                .findFirst()
                .orElseThrow();
        byte[] secret = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(secret);
        String token = HexFormat.of().formatHex(secret);
        String console = "http://" + AddressConverter.format(http) + "/#token=" + token;
        Town.furnish(home, http, token);
        Path log = home.resolve("server.log");

        out.println("Starting a server in " + home + " ...");
        try (ServerProcess server = ServerProcess.start(home, sip, log);
                JainSipTransport transport = JainSipTransport.open(server.address());
                Scenario scenario = new Scenario(transport, out)) {
            out.println("  SIP      " + AddressConverter.format(sip) + ", UDP and TCP");
            out.println("  Console  " + console);
            List<String> faults = scenario.play();
            out.println();
            if (!faults.isEmpty()) {
                faults.forEach(fault -> err.println("mcxloc: " + fault));
                List<String> lines = Files.readAllLines(log);
                err.println("The end of the server's log:");
                lines.stream()
                        .skip(Math.max(0, lines.size() - LOG_LINES))
                        .map(Text::safe)
                        .forEach(err::println);
                return ExitCode.FAILED;
            }
            out.println("Every answer matched where the radios really were.");
            if (once) {
                return ExitCode.OK;
            }
            out.println("\nThe radios keep moving. Edit the files in " + home.resolve("etc")
                    + ", or ask from another terminal:");
            out.println("  ./mcxloc request --home %s --server %s --user %s %s"
                    .formatted(
                            home,
                            AddressConverter.format(sip),
                            Town.DISPATCHER.id(),
                            Town.CURIOUS.member().id()));
            while (server.handle().isAlive()) {
                out.println("\nWatch them at " + console + " (Ctrl-C ends the demo).");
                scenario.carryOn(BETWEEN_TABLES);
            }
            throw new CommandFailure(ExitCode.UNAVAILABLE, "the server has stopped");
        }
    }
}
