package org.mcxloc.store.sqlite.internal;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.format.Input;
import org.mcxloc.store.format.Output;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.HistoryPage;

/**
 * The history on disk. Rows are in the order of the period in which they were measured, then of their user. So writing
 * touches only the pages of the last few minutes, and expiry removes pages from the front.
 */
final class Tracks {
    private static final long PERIOD_MILLIS = Duration.ofMinutes(5).toMillis();

    private Tracks() {}

    static void write(Batch batch, Entry entry, long position, long keptFrom) throws SQLException {
        Map<Long, Output> periods = new TreeMap<>();
        for (byte[] sighting : entry.unfolded()) {
            long time = StoredForm.timeOf(sighting);
            if (time >= keptFrom) {
                periods.computeIfAbsent(period(time), unused -> new Output()).bytes(sighting);
            }
        }
        for (Map.Entry<Long, Output> period : periods.entrySet()) {
            batch.update(
                    "INSERT INTO tracks VALUES(?, ?, ?, ?)",
                    period.getKey(),
                    entry.id(),
                    position,
                    period.getValue().toBytes());
        }
    }

    /** Rows that were folded after {@code entry} was taken are left out, since its tail holds their sightings. */
    static Page<Sighting> read(Sql sql, Entry entry, HistoryPage page) throws SQLException {
        OptionalLong period = firstPeriod(sql, period(page.from()));
        while (period.isPresent() && period.getAsLong() <= period(page.to()) && !page.isFull()) {
            sql.query(
                    "SELECT sightings FROM tracks WHERE period = ? AND user = ? AND folded <= ? ORDER BY folded",
                    row -> {
                        Input in = new Input(row.getBytes(1));
                        while (in.hasMore()) {
                            page.offer(in.bytes());
                        }
                    },
                    period.getAsLong(),
                    entry.id(),
                    entry.folded());
            period = firstPeriod(sql, period.getAsLong() + 1);
        }
        entry.unfolded().forEach(page::offer);
        return page.finish();
    }

    static List<Long> periodsOf(Sql sql, long user) throws SQLException {
        List<Long> periods = new ArrayList<>();
        OptionalLong period = firstPeriod(sql, Long.MIN_VALUE);
        while (period.isPresent()) {
            sql.number("SELECT period FROM tracks WHERE period = ? AND user = ? LIMIT 1", period.getAsLong(), user)
                    .ifPresent(periods::add);
            period = firstPeriod(sql, period.getAsLong() + 1);
        }
        return periods;
    }

    static void erase(Batch batch, long user, long period) throws SQLException {
        batch.update("DELETE FROM tracks WHERE period = ? AND user = ?", period, user);
    }

    static boolean anyBefore(Sql sql, long keptFrom) throws SQLException {
        return firstPeriod(sql, Long.MIN_VALUE).orElse(Long.MAX_VALUE) < period(keptFrom);
    }

    static void dropSomeBefore(Batch batch, long keptFrom) throws SQLException {
        batch.update(
                "DELETE FROM tracks WHERE (period, user, folded) IN"
                        + " (SELECT period, user, folded FROM tracks WHERE period < ? LIMIT 1000)",
                period(keptFrom));
    }

    private static OptionalLong firstPeriod(Sql sql, long from) throws SQLException {
        return sql.number("SELECT min(period) FROM tracks WHERE period >= ?", from);
    }

    private static long period(long millis) {
        return Math.floorDiv(millis, PERIOD_MILLIS);
    }
}
