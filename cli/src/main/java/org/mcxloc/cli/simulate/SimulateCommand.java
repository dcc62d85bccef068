package org.mcxloc.cli.simulate;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.Subcommand;
import org.mcxloc.cli.common.ConfigurationFile;
import org.mcxloc.cli.common.Connection;
import org.mcxloc.cli.common.Converters;
import org.mcxloc.cli.common.Interruption;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.client.JainSipTransport;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Point;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mcxloc simulate}. */
@AutoService(Subcommand.class)
@Command(
        name = "simulate",
        sortOptions = false,
        description = {
            "Run a fleet of real clients against a server.",
            "The server must know them: --write-users makes a users.csv that does. The status is 1 if any report failed."
        })
public final class SimulateCommand implements Subcommand, Callable<Integer> {
    private static final Duration PROGRESS = Duration.ofSeconds(5);
    private static final Duration LAST_ANSWERS = Duration.ofSeconds(15);
    private static final String GROUP = "fleet";

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--radios",
            paramLabel = "N",
            converter = Converters.ToPositive.class,
            description = "How many (default: 100).")
    private int radios = 100;

    @Option(
            names = "--interval",
            paramLabel = "SECONDS",
            converter = Converters.ToPositive.class,
            description = "The period of reports, and the time over which the radios switch on (default: 30).")
    private int interval = 30;

    @Option(
            names = "--configuration",
            paramLabel = "FILE",
            description = "Start with this XML Configuration, in place of the period.")
    private @Nullable Path configuration;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            converter = Converters.ToPositive.class,
            description = "When to stop (default: at Ctrl-C).")
    private long duration = Integer.MAX_VALUE;

    @Option(
            names = "--centre",
            paramLabel = "LAT,LON",
            converter = Converters.ToPoint.class,
            description = "Where they drive (default: 52.52,13.40).")
    private Point centre = Point.ofDegrees(52.52, 13.40);

    @Option(
            names = "--radius",
            paramLabel = "METRES",
            converter = Converters.ToPositive.class,
            description = "How far they spread (default: 10000).")
    private int radius = 10_000;

    @Option(
            names = "--domain",
            paramLabel = "NAME",
            description = "The radios are sip:radio-1@NAME and so on (default: fleet.test).")
    private String domain = "fleet.test";

    @Option(
            names = "--write-users",
            paramLabel = "FILE",
            description =
                    "Write a new users.csv for the radios and sip:dispatcher@NAME, and end. Use - for standard output.")
    private @Nullable Path users;

    @Option(names = "--json", description = "Print the totals as one object.")
    private boolean json;

    @Mixin
    private Connection connection = new Connection();

    /** For picocli. */
    public SimulateCommand() {}

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if (!domain.matches("[A-Za-z0-9][A-Za-z0-9.-]{0,199}")) {
            throw new CommandFailure(ExitCode.USAGE, "--domain must be a host name, not " + Text.quoted(domain));
        }
        if (users != null) {
            writeUsers(users, command);
            return ExitCode.OK;
        }
        Configuration initial = configuration == null
                ? Fleet.reportingEvery(Duration.ofSeconds(interval))
                : ConfigurationFile.read(configuration, connection.arcRadiusMetres(), command.getErr())
                        .value();
        try (Interruption interruption = new Interruption()) {
            return run(initial, interruption, command);
        }
    }

    private int run(Configuration initial, Interruption interruption, CommandLine command) {
        Tally tally = new Tally();
        try (JainSipTransport sip = connection.open()) {
            Outstanding transport = new Outstanding(sip);
            Fleet fleet = new Fleet(
                    fleet(),
                    Duration.ofSeconds(interval),
                    radio -> connection
                            .client(
                                    transport,
                                    radio.member().id(),
                                    radio.member().impu())
                            .configuration(initial)
                            .listener(tally)
                            .start());
            Duration elapsed;
            try (fleet) {
                elapsed = follow(fleet, tally, interruption, command.getErr());
            }
            tally.lostAtTheEnd(transport.lostWithin(LAST_ANSWERS).join());
            if (json) {
                Json.print(command.getOut(), tally.json(elapsed, fleet.size()));
            } else {
                command.getOut().println("In all, " + tally.line(elapsed, fleet.size()));
            }
            return tally.failures() == 0 ? ExitCode.OK : ExitCode.FAILED;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure(ExitCode.FAILED, "interrupted", e);
        }
    }

    /** Prints progress until the time is up or the user stops it, and returns how long that took. */
    private Duration follow(Fleet fleet, Tally tally, Interruption interruption, PrintWriter err)
            throws InterruptedException {
        long begun = System.nanoTime();
        Supplier<Duration> elapsed = () -> Duration.ofNanos(System.nanoTime() - begun);
        Duration limit = Duration.ofSeconds(duration);
        try {
            while (elapsed.get().plus(PROGRESS).compareTo(limit) < 0) {
                fleet.runFor(PROGRESS);
                err.println(tally.line(elapsed.get(), fleet.size()));
            }
            fleet.runFor(limit.minus(elapsed.get()));
        } catch (InterruptedException e) {
            if (!interruption.requested()) {
                throw e;
            }
        }
        return elapsed.get();
    }

    /** The same radios on the same routes in every run. */
    private List<Radio> fleet() {
        SplittableRandom random = new SplittableRandom(1);
        List<Radio> fleet = new ArrayList<>();
        for (int n = 1; n <= radios; n++) {
            Point hub = Route.offset(centre, random.nextDouble(360), 0.8 * radius * Math.sqrt(random.nextDouble()));
            int loop = 1 + (int) (radius * random.nextDouble(0.02, 0.2));
            fleet.add(new Radio(
                    Member.radio("radio-" + n, domain, GROUP),
                    new Route(hub, loop, random.nextInt(4, 80), random.nextDouble(360))));
        }
        return fleet;
    }

    private void writeUsers(Path file, CommandLine command) {
        List<Member> members = Stream.concat(
                        Stream.of(Member.dispatcher(domain, List.of(GROUP))),
                        fleet().stream().map(Radio::member))
                .toList();
        try {
            if (file.toString().equals("-")) {
                Member.write(members, command.getOut());
                return;
            }
            Files.createDirectories(Objects.requireNonNullElse(file.getParent(), Path.of(".")));
            try (Writer out = Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW)) {
                Member.write(members, out);
            }
            command.getErr()
                    .println("Wrote " + Text.count(radios, "radio") + " and a dispatcher to "
                            + Text.safe(file.toString()));
        } catch (IOException e) {
            String cause = e instanceof FileAlreadyExistsException taken
                    ? taken.getFile() + " exists; remove it first, or use - and add the rows to it yourself"
                    : file + " cannot be written: " + Text.causeOf(e);
            throw new CommandFailure(ExitCode.USAGE, Text.safe(cause), e);
        }
    }
}
