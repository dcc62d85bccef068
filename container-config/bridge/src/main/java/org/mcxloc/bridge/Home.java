package org.mcxloc.bridge;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The server's directory, held by one server at a time. The system frees the lock when its process dies. */
final class Home implements AutoCloseable {
    private final Path root;
    private final FileChannel lock;

    private Home(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static Home claim(Path directory) throws StartFailure {
        Path root = directory.toAbsolutePath().normalize();
        try {
            for (String name : List.of("etc", "deploy", "data")) {
                if (!Files.isDirectory(root.resolve(name))) {
                    Files.createDirectories(root.resolve(name));
                }
            }
            Home home = new Home(root, FileChannel.open(root.resolve("data/server.lock"), CREATE, WRITE));
            if (!home.tryLock()) {
                home.close();
                throw new StartFailure("another server is running in " + root, null);
            }
            home.emptyScratch();
            return home;
        } catch (IOException e) {
            String cause = e instanceof FileSystemException failed && failed.getReason() == null
                    ? e.getClass().getSimpleName() + " on " + failed.getFile()
                    : e.getMessage();
            throw new StartFailure("cannot use " + root + " as the home: " + cause, e);
        }
    }

    Path root() {
        return root;
    }

    Path deploy() {
        return root.resolve("deploy");
    }

    /** Emptied at each start, so that nothing a killed server left half written is ever read. */
    Path scratch() {
        return root.resolve("data/framework");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    private void emptyScratch() throws IOException {
        if (Files.exists(scratch())) {
            try (Stream<Path> files = Files.walk(scratch())) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        Files.createDirectories(scratch());
    }
}
