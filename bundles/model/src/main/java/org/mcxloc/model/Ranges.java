package org.mcxloc.model;

/** The range check that the values share. Its message leaves the value out, since that may be a position. */
final class Ranges {
    private Ranges() {}

    static void check(double value, long min, long max, String what) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(what + " must be from " + min + " to " + max);
        }
    }
}
