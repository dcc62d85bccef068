package org.mcxloc.xml;

import java.util.OptionalInt;

/**
 * A place where a readable document differs from the standard.
 *
 * @param line counted from 1; empty for a field that was dropped
 */
public record Departure(OptionalInt line, String text) {
    @Override
    public String toString() {
        return line.isPresent() ? "line " + line.getAsInt() + ": " + text : text;
    }
}
