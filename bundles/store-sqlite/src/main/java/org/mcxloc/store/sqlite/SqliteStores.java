package org.mcxloc.store.sqlite;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.mcxloc.store.sqlite.internal.DatabaseFile;
import org.mcxloc.store.sqlite.internal.SqliteStore;
import org.mcxloc.store.support.OpenStore;

/** Opens and copies the embedded store of a data directory. */
public final class SqliteStores {
    private SqliteStores() {}

    /**
     * Opens the store for this process alone, and makes it if there is none.
     *
     * @throws IOException naming file and cause, if it is in use, damaged or of a later version
     */
    public static OpenStore open(Path data, Clock clock, Supplier<Duration> retention) throws IOException {
        return SqliteStore.open(data, clock, retention);
    }

    /**
     * Copies the store as it is at one moment into another data directory. A server may be running on it.
     *
     * @throws IOException naming file and cause, if there is no store or it cannot be read
     */
    public static void copy(Path data, Path otherData) throws IOException {
        DatabaseFile.copy(data, otherData);
    }
}
