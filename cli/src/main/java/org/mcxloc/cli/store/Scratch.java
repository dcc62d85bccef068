package org.mcxloc.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mcxloc.cli.common.Trees;
import org.slf4j.LoggerFactory;

/** A private directory for work in progress. It holds positions, so it is removed even when the command is interrupted. */
final class Scratch implements AutoCloseable {
    private final Path path;
    private final Thread atExit = new Thread(this::remove, "mcxloc-store-scratch");

    Scratch(Path parent) throws IOException {
        path = Files.createTempDirectory(parent, "mcxloc-export-");
        Runtime.getRuntime().addShutdownHook(atExit);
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
        try {
            Trees.delete(path);
        } catch (IOException e) {
            LoggerFactory.getLogger(Scratch.class).warn("{} could not be removed, and may hold positions", path);
        }
    }
}
