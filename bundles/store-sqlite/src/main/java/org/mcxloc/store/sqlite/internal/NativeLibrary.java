package org.mcxloc.store.sqlite.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. The driver unpacks it under a fresh name for each class loader, which lets the bundle be
 * replaced, but removes the file only at a clean exit. So it is unpacked beside the database, and removed once loaded.
 */
final class NativeLibrary {
    private static final String DIRECTORY = "org.sqlite.tmpdir";

    private static boolean loaded;

    private NativeLibrary() {}

    static synchronized void load(Path data) throws IOException {
        if (loaded) {
            return;
        }
        if (System.getProperty(DIRECTORY) != null) {
            initialise(System.getProperty(DIRECTORY));
            return;
        }
        Path directory = Files.createDirectories(data.resolve("sqlite-native"));
        System.setProperty(DIRECTORY, directory.toString());
        try {
            initialise(directory.toString());
        } finally {
            System.clearProperty(DIRECTORY);
            remove(directory);
        }
    }

    private static void initialise(String directory) throws IOException {
        // The driver runs uname. The thread that the JDK starts to wait for it lingers, and would inherit the WAR's
        // loader.
        Thread thread = Thread.currentThread();
        ClassLoader context = thread.getContextClassLoader();
        thread.setContextClassLoader(null);
        try {
            loaded = SQLiteJDBCLoader.initialize();
        } catch (Exception | LinkageError e) {
            throw new IOException(
                    "cannot load SQLite's native library from " + directory
                            + "; if programs may not run from there, name another directory with -D" + DIRECTORY + ": "
                            + e.getMessage(),
                    e);
        } finally {
            thread.setContextClassLoader(context);
        }
    }

    private static void remove(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(directory);
        } catch (IOException e) {
            // Some systems hold on to a loaded library. The next start removes it.
            LoggerFactory.getLogger(NativeLibrary.class).debug("{} stays for now", directory, e);
        }
    }
}
