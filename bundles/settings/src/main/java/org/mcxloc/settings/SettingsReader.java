package org.mcxloc.settings;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.mcxloc.settings.internal.Etc;

/** Reads a home once, as a server does at start. It needs no OSGi and changes nothing. */
public final class SettingsReader {
    private SettingsReader() {}

    /** The settings in the home's {@code etc/}. A file that is absent has its defaults. */
    public static Settings read(Path home) throws SettingsException {
        return read(home, warning -> {});
    }

    /** The same, telling of whatever is usable but probably not meant. */
    public static Settings read(Path home, Consumer<Problem> warnings) throws SettingsException {
        return Etc.read(home, warnings).settings();
    }
}
