package org.mcxloc.model;

import java.util.List;
import java.util.stream.IntStream;
import net.sf.geographiclib.GeodesicLine;

/** A direction from the Earth's centre, in which no pole or antimeridian is special. */
record Vector(double x, double y, double z) {
    static final double EARTH_METRES = 6_371_008.8;

    /** Up to this length a great circle stays within a fraction of a metre of the geodesic. */
    static final double STEP_METRES = 50_000;

    static Vector of(Point point) {
        return of(point.latitude(), point.longitude());
    }

    static Vector of(double latitude, double longitude) {
        double north = Math.toRadians(latitude);
        double east = Math.toRadians(longitude);
        return new Vector(Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north));
    }

    /** A geodesic's points, both ends included, at most a step apart. */
    static List<Vector> along(GeodesicLine line) {
        int steps = (int) (line.Distance() / STEP_METRES) + 1;
        return IntStream.rangeClosed(0, steps)
                .mapToObj(step -> line.Position(line.Distance() * step / steps))
                .map(at -> of(at.lat2, at.lon2))
                .toList();
    }

    Vector minus(Vector other) {
        return new Vector(x - other.x, y - other.y, z - other.z);
    }

    Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    double metresTo(Vector other) {
        Vector normal = cross(other);
        return EARTH_METRES * Math.atan2(Math.sqrt(normal.dot(normal)), dot(other));
    }

    /** The distance to the nearest part of a path. */
    double metresTo(List<Vector> path) {
        double least = metresTo(path.get(0));
        for (int i = 1; i < path.size(); i++) {
            Vector from = path.get(i - 1);
            Vector to = path.get(i);
            Vector normal = from.cross(to.minus(from));
            boolean abreast = from.cross(this).dot(normal) > 0 && cross(to).dot(normal) > 0;
            double sine = Math.abs(dot(normal)) / Math.sqrt(normal.dot(normal));
            least = Math.min(least, abreast ? EARTH_METRES * Math.asin(Math.min(1, sine)) : metresTo(to));
        }
        return least;
    }
}
