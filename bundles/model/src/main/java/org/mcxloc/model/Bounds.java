package org.mcxloc.model;

/**
 * A box of degrees.
 *
 * @param west from -180 to 180
 * @param east at most 360 past {@code west}; above 180 when the box crosses the antimeridian
 */
public record Bounds(double south, double west, double north, double east) {
    /** The shortest that a degree of latitude gets, so that a box is never too small. */
    private static final double METRES_PER_DEGREE = 110_574;

    /** The box around everything within that distance of a point. */
    static Bounds around(double latitude, double longitude, double metres) {
        double degrees = metres / METRES_PER_DEGREE + 1e-4;
        double south = Math.max(-90, latitude - degrees);
        double north = Math.min(90, latitude + degrees);
        double reach = degrees / Math.cos(Math.toRadians(Math.max(-south, north)));
        return of(south, longitude - reach, north, longitude + reach);
    }

    /** The box between longitudes that may lie beyond the antimeridian. */
    static Bounds of(double south, double west, double north, double east) {
        if (east - west >= 360) {
            return new Bounds(south, -180, north, 180);
        }
        double turns = 360 * Math.floor((west + 180) / 360);
        return new Bounds(south, west - turns, north, east - turns);
    }
}
