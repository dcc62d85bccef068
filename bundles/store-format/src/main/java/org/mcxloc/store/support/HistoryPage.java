package org.mcxloc.store.support;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.model.User;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.format.StoredForm;

/**
 * Gathers one page of a user's history from stored sightings. The cursor is the time of the next sighting, and how many
 * of that very millisecond came before it.
 */
public final class HistoryPage {
    private static final int MAX_LIMIT = 10_000;
    private static final Pattern CURSOR = Pattern.compile("(-?\\d{1,16})\\.(\\d{1,9})");

    private final User user;
    private final long from;
    private final long to;
    private final int skip;
    private final int limit;
    private final List<byte[]> found = new ArrayList<>();

    /**
     * A page for the arguments of {@link LocationStore#history}.
     *
     * @param keptFrom from {@link #keptFrom}
     * @throws IllegalArgumentException for a cursor that no page gave
     */
    public HistoryPage(User user, Instant from, Instant to, Optional<String> cursor, int limit, long keptFrom) {
        long start = Math.max(ceiling(from), keptFrom);
        int given = 0;
        if (cursor.isPresent()) {
            Matcher parts = CURSOR.matcher(cursor.get());
            if (!parts.matches()) {
                throw badCursor();
            }
            long resume = Long.parseLong(parts.group(1));
            if (resume >= start) {
                start = resume;
                given = Integer.parseInt(parts.group(2));
            }
        }
        this.user = user;
        this.from = start;
        this.to = ceiling(to);
        this.skip = given;
        this.limit = bounded(limit);
    }

    /** The first millisecond of which history is kept. With no retention, it is later than any sighting. */
    public static long keptFrom(Instant now, Duration retention) {
        return retention.isZero() ? StoredForm.millis(Instant.MAX) + 1 : now.toEpochMilli() - retention.toMillis();
    }

    /** The size of a page for which a caller asked for {@code limit} items. */
    public static int bounded(int limit) {
        return Math.max(1, Math.min(limit, MAX_LIMIT));
    }

    /** The failure for a cursor that the store did not give. */
    public static IllegalArgumentException badCursor() {
        return new IllegalArgumentException("the cursor is not one that this store gave");
    }

    /** The first millisecond that is wanted. */
    public long from() {
        return from;
    }

    /** The first millisecond that is no longer wanted. */
    public long to() {
        return to;
    }

    /** Takes a sighting if it is in range. Those of one millisecond must come in their order of arrival. */
    public void offer(byte[] sighting) {
        long time = StoredForm.timeOf(sighting);
        if (time >= from && time < to) {
            found.add(sighting);
        }
    }

    /** Whether sightings later than all those offered can make no difference. */
    public boolean isFull() {
        return found.size() > skip + limit;
    }

    /** The page. */
    public Page<Sighting> finish() {
        found.sort(Comparator.comparingLong(StoredForm::timeOf));
        int first = 0;
        while (first < Math.min(skip, found.size()) && StoredForm.timeOf(found.get(first)) == from) {
            first++;
        }
        int end = Math.min(first + limit, found.size());
        List<Sighting> items = found.subList(first, end).stream()
                .map(bytes -> StoredForm.sighting(user, bytes))
                .toList();
        if (end == found.size()) {
            return new Page<>(items, Optional.empty());
        }
        long next = StoredForm.timeOf(found.get(end));
        long given = found.subList(0, end).stream()
                .filter(bytes -> StoredForm.timeOf(bytes) == next)
                .count();
        return new Page<>(items, Optional.of(next + "." + given));
    }

    private static long ceiling(Instant time) {
        return StoredForm.millis(time) + (time.truncatedTo(ChronoUnit.MILLIS).equals(time) ? 0 : 1);
    }
}
