package org.mcxloc.store.format;

/** Stored bytes are damaged, or were written by a later version. The message never quotes them. */
public final class FormatException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A failure whose message says what is wrong. */
    public FormatException(String message) {
        super(message);
    }
}
