package org.mcxloc.store.support;

import java.util.Optional;
import java.util.regex.Pattern;

/** The cursor of a store that numbers its users: the number of the last one listed. */
public final class UserCursor {
    private static final Pattern CURSOR = Pattern.compile("u\\d{1,18}");

    private UserCursor() {}

    /** The cursor that continues after that user. */
    public static Optional<String> after(long number) {
        return Optional.of("u" + number);
    }

    /**
     * The number of the last user listed, or 0 at the start.
     *
     * @throws IllegalArgumentException for a cursor that {@link #after} did not give
     */
    public static long last(Optional<String> cursor) {
        String text = cursor.orElse("u0");
        if (!CURSOR.matcher(text).matches()) {
            throw HistoryPage.badCursor();
        }
        return Long.parseLong(text.substring(1));
    }
}
