package org.mcxloc.settings;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The server's home directory, as a service. It is registered once every file in {@code etc/} has been read. */
@ProviderType
public interface Home {
    /** The last good settings. An edit to one file leaves the parts that came from other files the same objects. */
    Settings settings();

    /** The directory for what the server stores. */
    Path data();

    /** The edits that stand refused, each with file, line and cause. */
    List<String> refusedEdits();

    /** Runs the action after each change of {@link #settings}, on the watcher's thread, until the result is run. */
    Runnable onChange(Runnable action);
}
