package org.mcxloc.model;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A measured point with what else the device knows of it.
 *
 * @param altitudeMetres above the ellipsoid, negative below it
 * @param horizontalAccuracyCode K of TS 23.032 6.2
 * @param verticalAccuracyCode K of TS 23.032 6.4
 */
public record Coordinate(
        Point point, OptionalInt altitudeMetres, OptionalInt horizontalAccuracyCode, OptionalInt verticalAccuracyCode) {
    private static final int MAX_CODE = 127;

    /** Refuses an altitude that does not fit 16 signed bits, and an accuracy code outside 0 to 127. */
    public Coordinate {
        Ranges.check(altitudeMetres.orElse(0), Short.MIN_VALUE, Short.MAX_VALUE, "an altitude");
        Ranges.check(horizontalAccuracyCode.orElse(0), 0, MAX_CODE, "a horizontal accuracy code");
        Ranges.check(verticalAccuracyCode.orElse(0), 0, MAX_CODE, "a vertical accuracy code");
    }

    /** A point of which nothing else is known. */
    public static Coordinate of(Point point) {
        return new Coordinate(point, OptionalInt.empty(), OptionalInt.empty(), OptionalInt.empty());
    }

    /** The smallest horizontal code that does not claim more accuracy than that. */
    public static int horizontalCodeFor(double metres) {
        return code(metres, 10, 1.1);
    }

    /** The smallest vertical code that does not claim more accuracy than that. */
    public static int verticalCodeFor(double metres) {
        return code(metres, 45, 1.025);
    }

    /** The radius of the circle of uncertainty. */
    public OptionalDouble horizontalAccuracyMetres() {
        return metres(horizontalAccuracyCode, 10, 1.1);
    }

    /** The uncertainty of the altitude. */
    public OptionalDouble verticalAccuracyMetres() {
        return metres(verticalAccuracyCode, 45, 1.025);
    }

    private static OptionalDouble metres(OptionalInt code, double scale, double base) {
        return code.isPresent()
                ? OptionalDouble.of(scale * (Math.pow(base, code.getAsInt()) - 1))
                : OptionalDouble.empty();
    }

    private static int code(double metres, double scale, double base) {
        Ranges.check(metres, 0, Integer.MAX_VALUE, "an accuracy");
        // The small allowance keeps a code's own metres from rounding up to the next code.
        return Math.min(MAX_CODE, (int) Math.ceil(Math.log1p(metres / scale) / Math.log(base) - 1e-9));
    }
}
