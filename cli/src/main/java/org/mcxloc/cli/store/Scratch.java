package org.mcxloc.cli.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A private directory for work in progress. It holds positions, so it is removed even when the command is interrupted. */
final class Scratch implements AutoCloseable {
    private final Path path;
    private final Thread atExit = new Thread(this::remove, "mcxloc-store-scratch");

    Scratch(Path parent) throws IOException {
        path = Files.createTempDirectory(parent, "mcxloc-export-");
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    /** The JDK's message for some failures is the file's name alone. */
    static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof NoSuchFileException ? "no such file" : String.valueOf(e.getMessage());
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        remove();
        Runtime.getRuntime().removeShutdownHook(atExit);
    }

    private void remove() {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            LoggerFactory.getLogger(Scratch.class).warn("{} could not be removed, and may hold positions", path);
        }
    }
}
