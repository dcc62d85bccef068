package org.mcxloc.model;

import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * A sector of a circle: the ellipsoid arc of TS 23.032 5.7 with no inner radius.
 *
 * @param offsetCode N, for a start 2N degrees clockwise from north
 * @param includedCode N, for an opening of 2(N + 1) degrees
 */
public record Arc(Point centre, int radiusMetres, int offsetCode, int includedCode) implements Shape {
    private static final int FULL_CIRCLE = 179;

    /** Refuses a radius outside 0 to 20,000 km, and an angle code outside 0 to 179. */
    public Arc {
        Ranges.check(radiusMetres, 0, 20_000_000, "a radius in metres");
        Ranges.check(offsetCode, 0, FULL_CIRCLE, "an offset angle code");
        Ranges.check(includedCode, 0, FULL_CIRCLE, "an included angle code");
    }

    /** A whole circle. */
    public static Arc circle(Point centre, int radiusMetres) {
        return new Arc(centre, radiusMetres, 0, FULL_CIRCLE);
    }

    /** Where the sector starts, clockwise from north. */
    public int offsetDegrees() {
        return 2 * offsetCode;
    }

    /** How wide the sector opens. */
    public int includedDegrees() {
        return 2 * (includedCode + 1);
    }

    @Override
    public boolean contains(Point point) {
        GeodesicData way = wayTo(point);
        return way.s12 <= radiusMetres && (way.s12 == 0 || faces(way.azi1));
    }

    @Override
    public double metresToBorder(Point point) {
        GeodesicData way = wayTo(point);
        double toRim = faces(way.azi1) ? Math.abs(way.s12 - radiusMetres) : Double.POSITIVE_INFINITY;
        if (includedCode == FULL_CIRCLE) {
            return toRim;
        }
        Vector here = Vector.of(point);
        return Math.min(
                toRim,
                Math.min(
                        here.metresTo(side(offsetDegrees())),
                        here.metresTo(side(offsetDegrees() + includedDegrees()))));
    }

    @Override
    public Bounds bounds() {
        return Bounds.around(centre.latitude(), centre.longitude(), radiusMetres);
    }

    private GeodesicData wayTo(Point point) {
        return Geodesic.WGS84.Inverse(centre.latitude(), centre.longitude(), point.latitude(), point.longitude());
    }

    private boolean faces(double azimuth) {
        return (azimuth - offsetDegrees() + 720) % 360 <= includedDegrees();
    }

    private List<Vector> side(int azimuth) {
        return Vector.along(Geodesic.WGS84.DirectLine(centre.latitude(), centre.longitude(), azimuth, radiusMetres));
    }
}
