package org.mcxloc.cli.common;

import java.nio.file.Files;
import java.nio.file.Path;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.SettingsReader;

/** Reads the home that a user named with {@code --home}. */
public final class Homes {
    private Homes() {}

    /** Refuses anything but a directory. */
    public static void requireDirectory(Path home) {
        if (!Files.isDirectory(home)) {
            throw new CommandFailure(ExitCode.USAGE, Text.safe(home + " is not a directory"));
        }
    }

    /** The settings of a home that a server has filled. */
    public static Settings read(Path home) {
        if (!Files.isDirectory(home.resolve("etc"))) {
            throw new CommandFailure(
                    ExitCode.USAGE, Text.safe(home + " is not a server's home: it has no etc directory"));
        }
        return readOrDefaults(home);
    }

    /** The settings of a home that may still be empty. */
    public static Settings readOrDefaults(Path home) {
        requireDirectory(home);
        try {
            return SettingsReader.read(home);
        } catch (SettingsException e) {
            throw Input.unreadable(e);
        }
    }
}
