package org.mcxloc.settings.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mcxloc.settings.OwnerOnly;
import org.mcxloc.settings.SettingsException;

/** Lays out a home. */
final class Defaults {
    /** Those that would open a port or name another system end in {@code .example}, so that they are not read. */
    private static final List<String> FILES = List.of(
            ServerFile.NAME,
            UsersFile.NAME,
            AreasFile.NAME,
            KeysFile.NAME,
            ProfilesFile.NAME,
            TokenFile.NAME + ".example",
            ListenerFiles.HTTP + ".example",
            ListenerFiles.TLS + ".example",
            "mcxloc.peer-NAME.cfg.example");

    private Defaults() {}

    /** Creates the directories that are absent, and fills {@code etc/} if it is empty. */
    static void furnish(Path home) throws SettingsException {
        try {
            Path etc = home.resolve("etc");
            for (Path directory : List.of(etc, home.resolve("deploy"))) {
                if (!Files.isDirectory(directory)) {
                    Files.createDirectories(directory);
                }
            }
            OwnerOnly.createDirectory(home.resolve("data"));
            try (Stream<Path> files = Files.list(etc)) {
                if (files.findAny().isPresent() || !Files.isWritable(etc)) {
                    return;
                }
            }
            for (String name : FILES) {
                try (InputStream text =
                        Objects.requireNonNull(Defaults.class.getResourceAsStream("defaults/" + name))) {
                    OwnerOnly.createFile(etc.resolve(name));
                    Files.write(etc.resolve(name), text.readAllBytes());
                }
            }
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied: " + e.getMessage() : e.toString();
            throw new SettingsException(home.toString(), 0, "cannot be used as a home: " + cause);
        }
    }
}
