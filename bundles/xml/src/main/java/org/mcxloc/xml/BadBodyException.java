package org.mcxloc.xml;

import java.util.OptionalInt;

/** A body that cannot be read. The message names the cause in one line, and holds no position or token. */
public final class BadBodyException extends Exception {
    private static final long serialVersionUID = 1;

    private final int line;

    /** A fault of the body as a whole. */
    public BadBodyException(String cause) {
        this(cause, 0);
    }

    /** A fault at a line of the part, counted from 1. */
    public BadBodyException(String cause, int line) {
        // Anyone can provoke these at will, and the stack says nothing about the body.
        super(cause, null, false, false);
        this.line = line;
    }

    /** Where in the part the fault is, when it is at one place. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }
}
