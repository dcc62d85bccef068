package org.mcxloc.model;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;

/**
 * A point on the WGS 84 ellipsoid, held as the codes of TS 23.032 6.1 so that it is relayed unchanged.
 *
 * @param latitudeCode 24 bits: a sign bit for south, then the magnitude
 * @param longitudeCode 24 bits of two's complement
 */
public record Point(int latitudeCode, int longitudeCode) {
    private static final int HALF = 1 << 23;
    private static final int FULL = 1 << 24;

    /** Refuses a code that does not fit 24 unsigned bits. */
    public Point {
        Ranges.check(latitudeCode, 0, FULL - 1, "a latitude code");
        Ranges.check(longitudeCode, 0, FULL - 1, "a longitude code");
    }

    /** The point whose codes cover those degrees north and east. */
    public static Point ofDegrees(double latitude, double longitude) {
        Ranges.check(latitude, -90, 90, "a latitude");
        Ranges.check(longitude, -180, 180, "a longitude");
        int magnitude = Math.min((int) (Math.abs(latitude) * HALF / 90), HALF - 1);
        return new Point(
                latitude < 0 ? magnitude + HALF : magnitude,
                Math.floorMod((int) Math.floor(longitude * FULL / 360), FULL));
    }

    /** Degrees north, at the edge of the code's range that is nearer the equator. */
    public double latitude() {
        return (latitudeCode < HALF ? latitudeCode : HALF - latitudeCode) * 90.0 / HALF;
    }

    /** Degrees east, at the western edge of the code's range. */
    public double longitude() {
        return (longitudeCode < HALF ? longitudeCode : longitudeCode - FULL) * 360.0 / FULL;
    }

    /** The length of the geodesic to another point. */
    public double metresTo(Point other) {
        return Geodesic.WGS84.Inverse(
                        latitude(), longitude(), other.latitude(), other.longitude(), GeodesicMask.DISTANCE)
                .s12;
    }

    /** Says nothing of where it is, so that a position cannot slip into a log. */
    @Override
    public String toString() {
        return "Point[withheld]";
    }
}
