package org.mcxloc.cli.request;

import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.Subcommand;
import org.mcxloc.cli.common.Answers;
import org.mcxloc.cli.common.Connection;
import org.mcxloc.cli.common.Converters;
import org.mcxloc.cli.common.Input;
import org.mcxloc.cli.common.Interruption;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.client.ClientListener;
import org.mcxloc.client.JainSipTransport;
import org.mcxloc.client.LocationClient;
import org.mcxloc.client.RefusedException;
import org.mcxloc.model.Impu;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;
import org.mcxloc.settings.TextFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mcxloc request}. */
@AutoService(Subcommand.class)
@Command(
        name = "request",
        sortOptions = false,
        description = {
            "Ask a running server where users are, as a dispatcher.",
            "The status is 0 if at least one target is located, and 1 if none is or the server refuses."
        })
public final class RequestCommand implements Subcommand, Callable<Integer> {
    private static final Duration DEFAULT_SERVER_WAIT = Duration.ofSeconds(5);
    private static final Duration MARGIN = Duration.ofSeconds(1);

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "TARGET",
            arity = "1..*",
            converter = Converters.ToMcId.class,
            description = "The MC IDs to locate.")
    private List<McId> targets = List.of();

    @Option(
            names = "--user",
            required = true,
            paramLabel = "MC_ID",
            converter = Converters.ToMcId.class,
            description = "Who asks.")
    private @Nullable McId user;

    @Option(
            names = "--impu",
            paramLabel = "URI",
            converter = Converters.ToImpu.class,
            description = "Their public identity (default: from --home, else the MC ID).")
    private @Nullable Impu impu;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Authorise first, with the access token in this file.")
    private @Nullable Path tokenFile;

    @Option(names = "--refresh", description = "Have the server ask each radio, however fresh its stored position.")
    private boolean refresh;

    @Option(
            names = "--inside",
            paramLabel = "AREA",
            description = "Only those inside this area: a TriggerId, or an id in areas.geojson.")
    private @Nullable String inside;

    @Option(names = "--outside", paramLabel = "AREA", description = "Only those outside this area.")
    private @Nullable String outside;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            converter = Converters.ToPositive.class,
            description = "How long to wait for answers (default: 1 more than the waitSeconds in --home, else 6).")
    private @Nullable Integer waitSeconds;

    @Option(names = "--json", description = "Print one object, with answers and silent.")
    private boolean json;

    @Mixin
    private Connection connection = new Connection();

    /** For picocli. */
    public RequestCommand() {}

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        Answers answers = ask(command.getErr());
        PrintWriter out = command.getOut();
        if (json) {
            Json.print(out, answers.json());
        } else {
            answers.print(out, "", McId::uri);
            int silent = answers.targets().size() - answers.reports().size();
            out.println(
                    "\nLocated " + answers.reports().size() + " of "
                            + answers.targets().size() + "."
                            + (silent == 0
                                    ? ""
                                    : " The server says nothing of a user who is unknown, does not share,\nhas no position or is filtered out."));
        }
        return answers.reports().isEmpty() ? ExitCode.FAILED : ExitCode.OK;
    }

    private Answers ask(PrintWriter err) {
        McId asker = Objects.requireNonNull(user);
        Impu identity = impu != null ? impu : connection.identityOf(asker).orElseGet(() -> new Impu(asker.uri()));
        Optional<LocationFilter> filter = filter();
        Optional<String> token = Optional.ofNullable(tokenFile)
                .map(file -> TextFiles.trim(Input.read(file, 1).text()));
        Duration wait = waitSeconds != null
                ? Duration.ofSeconds(waitSeconds)
                : connection.serverWait().orElse(DEFAULT_SERVER_WAIT).plus(MARGIN);
        try (Interruption interruption = new Interruption();
                JainSipTransport transport = connection.open();
                LocationClient client = connection
                        .client(transport, asker, identity)
                        .listener(warner(err))
                        .start()) {
            if (token.isPresent() && !interruption.requested()) {
                client.authorise(token::get).get();
            }
            Map<McId, Report> reports =
                    client.locate(targets, refresh, filter, wait).get();
            return new Answers(targets.stream().distinct().toList(), reports, Instant.now());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RefusedException refusal) {
                String hint = refusal.status() == 404 ? "; no user is bound to " + identity + ", so check --impu" : "";
                throw new CommandFailure(ExitCode.FAILED, "the server refused: " + Text.causeOf(e) + hint, e);
            }
            throw new CommandFailure(ExitCode.UNAVAILABLE, Text.causeOf(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure(ExitCode.FAILED, "interrupted", e);
        }
    }

    private Optional<LocationFilter> filter() {
        if (inside != null && outside != null) {
            throw new CommandFailure(ExitCode.USAGE, "give --inside or --outside, not both");
        }
        return Optional.ofNullable(inside != null ? inside : outside)
                .map(area -> new LocationFilter(area, inside != null));
    }

    /** Without this a wrong PSI or key would look like targets that do not share. */
    private static ClientListener warner(PrintWriter err) {
        AtomicBoolean warned = new AtomicBoolean();
        return new ClientListener() {
            @Override
            public void rejected(String reason) {
                if (!warned.getAndSet(true)) {
                    err.println("mcxloc: ignored a message (check --psi or --home): " + Text.safe(reason));
                }
            }
        };
    }
}
