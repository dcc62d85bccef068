package org.mcxloc.cli.store;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.settings.OwnerOnly;
import org.mcxloc.store.support.OpenStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a store to a file, which appears only once it is whole. */
@Command(
        name = "export",
        description = {
            "Write every user's bindings, state, latest position and history to a file.",
            "The server may be running. A SQLite store is exported as of one moment, and needs room for a copy of itself beside FILE."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private StoreOptions source;

    @Parameters(paramLabel = "FILE", description = "The file to write. Only its owner can read it.")
    private Path file;

    @Option(names = "--force", description = "Replace FILE if it exists.")
    private boolean force;

    @Option(names = "--json", description = "Print one JSON object: store, file, users and positions.")
    private boolean json;

    @Override
    public void run() {
        String name = source.name();
        Path target = file.toAbsolutePath();
        Path directory = target.getParent();
        if (directory == null || !Files.isDirectory(directory)) {
            throw new CommandFailure(ExitCode.USAGE, "cannot write " + file + ": its directory does not exist");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new CommandFailure(ExitCode.USAGE, "cannot write " + file + ": it is not a plain file");
        }
        if (Files.exists(target) && !force) {
            throw new CommandFailure(ExitCode.USAGE, file + " exists; --force replaces it");
        }
        try (Scratch scratch = new Scratch(directory)) {
            Path draft = scratch.path().resolve("export");
            Tally tally = write(scratch.path(), draft);
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            PrintWriter out = spec.commandLine().getOut();
            if (json) {
                Json.print(out, tally.json(name, file));
            } else {
                out.println("Exported " + tally + " from " + name + " to " + file + ".");
            }
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.FAILED, "cannot write " + file + ": " + Text.causeOf(e), e);
        }
    }

    private Tally write(Path scratch, Path draft) throws IOException {
        OwnerOnly.createFile(draft);
        try (OpenStore store = source.openBesideServer(scratch);
                OutputStream out = Files.newOutputStream(draft);
                Archive.Writer archive = new Archive.Writer(out)) {
            Tally tally = new Tally("Exporting", spec.commandLine().getErr(), archive);
            new Exporter(store, tally).run();
            archive.finish();
            return tally;
        }
    }
}
