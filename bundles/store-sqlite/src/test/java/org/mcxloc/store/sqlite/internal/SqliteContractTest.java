package org.mcxloc.store.sqlite.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.contract.LocationStoreContract;

class SqliteContractTest extends LocationStoreContract {
    @TempDir
    Path data;

    @Override
    protected LocationStore open(Clock clock) throws IOException {
        return SqliteStore.open(data.resolve("a home? 100% #1"), clock, () -> RETENTION);
    }
}
