package org.mcxloc.cli.store;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.support.HistoryPage;
import org.mcxloc.store.support.OpenStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Reads an exported file into a store, once the whole file has proved sound. */
@Command(
        name = "import",
        description = {
            "Read an exported file into a store.",
            "The whole file is checked first. No server may be running on a SQLite store."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private StoreOptions target;

    @Parameters(paramLabel = "FILE", description = "A file that 'mcxloc store export' wrote.")
    private Path file;

    @Option(
            names = "--replace",
            description = "Allow a store that is not empty. Each user in FILE is erased first; other users stay.")
    private boolean replace;

    @Option(names = "--json", description = "Print one JSON object: store, file, users, positions and pastRetention.")
    private boolean json;

    private long pastRetention;

    @Override
    public void run() {
        String name = target.name();
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new CommandFailure(ExitCode.USAGE, "cannot import " + file + ": it is not a plain file");
        }
        long keptFrom = HistoryPage.keptFrom(Instant.now(), target.settings().history());
        pass("Checking", (user, state) -> {}, sighting -> {
            if (sighting.location().locates() && sighting.time().toEpochMilli() < keptFrom) {
                pastRetention++;
            }
        });
        Tally tally;
        try (OpenStore store = target.open()) {
            boolean occupied = Stream.of(McService.values()).anyMatch(service -> holdsUsers(store, service));
            if (occupied && !replace) {
                throw new CommandFailure(
                        ExitCode.FAILED,
                        "the " + name + " store is not empty; --replace puts the users of " + file
                                + " in place of what it holds of them");
            }
            tally = restore(store, occupied);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(out, tally.json(name, file).put("pastRetention", pastRetention));
            return;
        }
        out.println("Imported " + tally + " from " + file + " into " + name + ".");
        if (pastRetention > 0) {
            out.println("History leaves out " + Text.count(pastRetention, "position")
                    + " older than historyDays; each user's latest is kept.");
        }
    }

    private Tally restore(LocationStore store, boolean occupied) {
        Stages stages = new Stages();
        try {
            if (occupied) {
                pass("Erasing", (user, state) -> stages.add(store.erase(user)), sighting -> {});
                stages.awaitAll();
            }
            Tally tally = pass(
                    "Importing",
                    (user, state) -> stages.add(store.change(user, before -> state)),
                    sighting -> stages.add(store.record(sighting, Optional.empty(), false)));
            stages.awaitAll();
            return tally;
        } catch (CommandFailure e) {
            throw new CommandFailure(
                    e.exitCode(), e.getMessage() + ". The import is incomplete: run it again with --replace.", e);
        }
    }

    private Tally pass(String doing, BiConsumer<User, ClientState> users, Consumer<Sighting> sightings) {
        Tally tally = new Tally(doing, spec.commandLine().getErr(), new Archive.Content() {
            @Override
            public void user(User user, ClientState state) {
                users.accept(user, state);
            }

            @Override
            public void sighting(Sighting sighting) {
                sightings.accept(sighting);
            }
        });
        try {
            Archive.read(file, tally);
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.USAGE, "cannot import " + file + ": " + Text.causeOf(e), e);
        }
        return tally;
    }

    private static boolean holdsUsers(LocationStore store, McService service) {
        Page<Snapshot> page = Stages.await(store.users(service, Optional.empty(), 100));
        while (page.items().isEmpty() && page.next().isPresent()) {
            page = Stages.await(store.users(service, page.next(), 100));
        }
        return !page.items().isEmpty();
    }
}
