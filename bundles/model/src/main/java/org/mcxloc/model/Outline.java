package org.mcxloc.model;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A GeoJSON polygon (RFC 7946 3.1.6): any number of corners, with holes, and edges that are straight in longitude and
 * latitude. An edge that spans more than 180 degrees is taken to cross the antimeridian, unless it spans all 360.
 *
 * @param rings the outer ring, then the holes. Each is closed implicitly, and is kept with longitudes that run on past
 *     180 rather than jump.
 */
public record Outline(List<List<Corner>> rings) implements Shape {
    /** A corner, in degrees. */
    public record Corner(double latitude, double longitude) {
        /** Refuses a latitude past 90 degrees and a longitude past 540, either way. */
        public Corner {
            Ranges.check(latitude, -90, 90, "a latitude");
            Ranges.check(longitude, -540, 540, "a longitude");
        }
    }

    /** Refuses an outline with no ring, and a ring of fewer than 3 corners. */
    public Outline {
        if (rings.isEmpty() || rings.stream().anyMatch(ring -> ring.size() < 3)) {
            throw new IllegalArgumentException("a ring needs at least 3 corners");
        }
        rings = rings.stream().map(Outline::unwrapped).toList();
    }

    @Override
    public boolean contains(Point point) {
        for (int i = 0; i < rings.size(); i++) {
            List<Corner> ring = rings.get(i);
            double north = point.latitude();
            double east = point.longitude();
            boolean within = encloses(ring, north, east)
                    || encloses(ring, north, east + 360)
                    || encloses(ring, north, east - 360);
            if (within != (i == 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double metresToBorder(Point point) {
        // Measured on a plane that touches the Earth at the point, which is right for the short distances that matter.
        double scale = Math.cos(Math.toRadians(point.latitude()));
        double least = Double.POSITIVE_INFINITY;
        for (List<Corner> ring : rings) {
            Corner from = ring.get(ring.size() - 1);
            for (Corner to : ring) {
                double span = to.longitude - from.longitude;
                double x = (Math.IEEEremainder(from.longitude + span / 2 - point.longitude(), 360) - span / 2) * scale;
                double y = from.latitude - point.latitude();
                double dx = span * scale;
                double dy = to.latitude - from.latitude;
                double length = dx * dx + dy * dy;
                double along = length == 0 ? 0 : Math.max(0, Math.min(1, -(x * dx + y * dy) / length));
                least = Math.min(least, Math.hypot(x + along * dx, y + along * dy));
                from = to;
            }
        }
        return Math.toRadians(least) * Vector.EARTH_METRES;
    }

    @Override
    public Bounds bounds() {
        DoubleSummaryStatistics north =
                rings.get(0).stream().mapToDouble(Corner::latitude).summaryStatistics();
        DoubleSummaryStatistics east =
                rings.get(0).stream().mapToDouble(Corner::longitude).summaryStatistics();
        return Bounds.of(north.getMin(), east.getMin(), north.getMax(), east.getMax());
    }

    private static boolean encloses(List<Corner> ring, double latitude, double longitude) {
        boolean inside = false;
        Corner from = ring.get(ring.size() - 1);
        for (Corner to : ring) {
            if ((from.latitude > latitude) != (to.latitude > latitude)) {
                double along = (latitude - from.latitude) / (to.latitude - from.latitude);
                inside ^= longitude < from.longitude + along * (to.longitude - from.longitude);
            }
            from = to;
        }
        return inside;
    }

    private static List<Corner> unwrapped(List<Corner> ring) {
        List<Corner> corners = new ArrayList<>();
        Corner from = ring.get(ring.size() - 1);
        double turns = 0;
        for (Corner to : ring) {
            double span = to.longitude - from.longitude;
            if (Math.abs(span) > 180 && Math.abs(span) != 360) {
                turns -= Math.copySign(360, span);
            }
            corners.add(new Corner(to.latitude, to.longitude + turns));
            from = to;
        }
        // A ring that does not come back to where it began cannot be crossing: it has a long edge, or circles a pole.
        return List.copyOf(turns == 0 ? corners : ring);
    }
}
