package org.mcxloc.store;

/** A store cannot serve. The message says why. It goes to the log, so it names no user, position or secret. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** It has no stack trace, since thousands a second may be made while a store is away. */
    public StoreException(String message) {
        super(message, null, false, false);
    }
}
