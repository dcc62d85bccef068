package org.mcxloc.store;

import java.util.List;
import java.util.Optional;

/**
 * A part of a long answer.
 *
 * @param items may be fewer than were asked for, or none, although more follow
 * @param next the cursor for the next page, printable ASCII; empty on the last
 */
public record Page<T>(List<T> items, Optional<String> next) {
    /** Copies the list. */
    public Page {
        items = List.copyOf(items);
    }
}
