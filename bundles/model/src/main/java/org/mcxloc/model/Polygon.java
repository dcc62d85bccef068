package org.mcxloc.model;

import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;

/** The polygon of TS 23.032 5.4. Its edges are geodesics. Senders ignore winding, so its inside is the smaller side. */
public record Polygon(List<Point> corners) implements Shape {
    /** Refuses fewer than 3 corners, or more than 15. */
    public Polygon {
        Ranges.check(corners.size(), 3, 15, "the number of a polygon's corners");
        corners = List.copyOf(corners);
    }

    @Override
    public boolean contains(Point point) {
        // Each term is half the signed area of the triangle between an edge and the point's antipode. Their sum is half
        // the area of the side that does not hold the point. If that side is the larger, the point is inside.
        Vector here = Vector.of(point);
        List<Vector> border = border();
        double sum = 0;
        for (int i = 1; i < border.size(); i++) {
            Vector from = border.get(i - 1).minus(here);
            Vector to = border.get(i).minus(here);
            sum += Math.atan2(here.dot(from.cross(to)), from.dot(to));
        }
        return Math.abs(sum) > Math.PI || corners.contains(point);
    }

    @Override
    public double metresToBorder(Point point) {
        return Vector.of(point).metresTo(border());
    }

    @Override
    public Bounds bounds() {
        Point first = corners.get(0);
        double reach = corners.stream().mapToDouble(first::metresTo).max().orElseThrow();
        // A cap is convex, and so holds the edges between its points, only while it is under a hemisphere.
        return reach > 9_000_000
                ? new Bounds(-90, -180, 90, 180)
                : Bounds.around(first.latitude(), first.longitude(), reach);
    }

    private List<Vector> border() {
        List<Vector> border = new ArrayList<>();
        Point from = corners.get(corners.size() - 1);
        border.add(Vector.of(from));
        for (Point to : corners) {
            Vector end = Vector.of(to);
            if (end.metresTo(border.get(border.size() - 1)) > Vector.STEP_METRES) {
                List<Vector> edge = Vector.along(
                        Geodesic.WGS84.InverseLine(from.latitude(), from.longitude(), to.latitude(), to.longitude()));
                border.addAll(edge.subList(1, edge.size() - 1));
            }
            border.add(end);
            from = to;
        }
        return border;
    }
}
