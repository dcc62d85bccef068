package org.mcxloc.store.sqlite.internal;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Moves the write-ahead log into the database, beside the writer rather than in its way. The log can only start over
 * while nobody writes, so the bulk is copied and forced to disk first, and the writer waits for the remainder alone.
 */
final class Checkpoints {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long MAX_LOG_PAGES = 8000;

    private record Outcome(boolean busy, long logPages, long copiedPages) {}

    private final Sql sql;
    private final DatabaseFile file;
    private long last = System.nanoTime();
    private boolean mustEmpty;
    private Outcome synced = new Outcome(false, 0, 0);

    Checkpoints(Sql sql, DatabaseFile file) throws SQLException {
        this.sql = sql;
        this.file = file;
        // While a checkpoint waits for a reader, such as a backup, it holds up the writer.
        sql.execute("PRAGMA busy_timeout = 20");
    }

    /** Does what is due, about once a second however often it is called. */
    void keepUp() throws SQLException, IOException {
        if (System.nanoTime() - last < INTERVAL_NANOS) {
            return;
        }
        last = System.nanoTime();
        Outcome outcome = run("PASSIVE");
        if (!outcome.equals(synced)) {
            file.sync();
            synced = outcome;
        }
        boolean heldByReader = outcome.copiedPages() < outcome.logPages();
        if (mustEmpty && !heldByReader) {
            emptyLog();
        } else if (outcome.logPages() > MAX_LOG_PAGES && !heldByReader) {
            // A log that a long backup let grow gives its room back.
            run(outcome.logPages() > 4 * MAX_LOG_PAGES ? "TRUNCATE" : "RESTART");
        }
    }

    /** Leaves nothing in the log: now, or as soon as no reader needs it. */
    void emptyLog() throws SQLException {
        mustEmpty = true;
        run("PASSIVE");
        for (int attempt = 0; mustEmpty && attempt < 5; attempt++) {
            mustEmpty = run("TRUNCATE").busy();
        }
    }

    private Outcome run(String mode) throws SQLException {
        List<Outcome> outcome = new ArrayList<>(1);
        sql.query(
                "PRAGMA wal_checkpoint(" + mode + ")",
                row -> outcome.add(new Outcome(row.getBoolean(1), row.getLong(2), row.getLong(3))));
        return outcome.get(0);
    }
}
