package org.mcxloc.procedures.port;

/**
 * The message gets 200.
 *
 * @param afterwards to be run once that response has gone, so that nothing overtakes it; it does not block
 */
public record Accepted(Runnable afterwards) {
    /** Nothing follows. */
    public static final Accepted DONE = new Accepted(() -> {});
}
