package org.mcxloc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicLine;
import net.sf.geographiclib.Gnomonic;
import net.sf.geographiclib.GnomonicData;
import org.junit.jupiter.api.Test;

/** Shapes against GeographicLib's geodesics, the JDK's plane geometry and known places. */
class GeometryTest {
    private static final Gnomonic GNOMONIC = new Gnomonic(Geodesic.WGS84);

    /** On the gnomonic projection geodesics are as good as straight, so a plane polygon says what is inside. */
    @Property(tries = 300, seed = "1")
    void aPolygonHoldsWhatItsProjectionHoldsInEitherWinding(@ForAll long seed) {
        Random random = new Random(seed);
        Point centre = anywhere(random);
        double size = Math.pow(10, random.nextDouble(2, 6));
        List<Point> corners = star(centre, size, random);
        Path2D plane = new Path2D.Double();
        for (Point corner : corners) {
            GnomonicData at = project(centre, corner);
            if (plane.getCurrentPoint() == null) {
                plane.moveTo(at.x, at.y);
            }
            plane.lineTo(at.x, at.y);
        }
        plane.closePath();
        Polygon polygon = new Polygon(corners);
        Collections.reverse(corners);
        double margin = Math.max(0.5, size / 50_000);
        for (int i = 0; i < 20; i++) {
            Point point = from(centre, random.nextDouble(360), random.nextDouble(1.2 * size));
            GnomonicData at = project(centre, point);
            boolean inside = plane.contains(at.x - margin, at.y - margin, 2 * margin, 2 * margin);
            if (inside || !plane.intersects(at.x - margin, at.y - margin, 2 * margin, 2 * margin)) {
                assertThat(polygon.contains(point)).isEqualTo(inside);
                assertThat(new Polygon(corners).contains(point)).isEqualTo(inside);
                assertThat(!inside || isWithin(polygon.bounds(), point)).isTrue();
            }
        }
        assertThat(polygon.contains(from(centre, 0, 20_000_000)))
                .as("the antipode")
                .isFalse();
    }

    @Property(tries = 200, seed = "2")
    void anEdgeIsAGeodesicHoweverLong(@ForAll long seed) {
        Random random = new Random(seed);
        Point start = anywhere(random);
        double length = Math.pow(10, random.nextDouble(4, 6.9));
        double heading = random.nextDouble(360);
        Point end = from(start, heading, length);
        Polygon triangle = new Polygon(List.of(start, end, from(start, heading + 60, length)));
        GeodesicLine edge =
                Geodesic.WGS84.InverseLine(start.latitude(), start.longitude(), end.latitude(), end.longitude());
        GeodesicData on = edge.Position(length * random.nextDouble(0.2, 0.8));
        Point middle = Point.ofDegrees(on.lat2, on.lon2);
        if (Math.abs(on.lat2) < 89) {
            assertThat(triangle.contains(from(middle, on.azi2 + 90, 8))).isTrue();
            assertThat(triangle.contains(from(middle, on.azi2 - 90, 8))).isFalse();
            assertThat(triangle.metresToBorder(from(middle, on.azi2 - 90, 500))).isCloseTo(500, within(10.0));
        }
    }

    @Property(tries = 500, seed = "3")
    void anArcHoldsWhatLiesWithinItsRadiusAndOpening(@ForAll long seed) {
        Random random = new Random(seed);
        Point centre = anywhere(random);
        int radius = (int) Math.pow(10, random.nextDouble(3.5, 7));
        int offset = random.nextInt(180);
        int included = random.nextInt(180);
        Arc arc = new Arc(centre, radius, offset, included);
        double inward = 2 * offset + random.nextDouble(0.3, 2 * included + 1.7);
        Point inside = from(centre, inward, radius * random.nextDouble(0.5, 0.99));
        assertThat(arc.contains(inside)).isTrue();
        assertThat(isWithin(arc.bounds(), inside)).isTrue();
        assertThat(arc.contains(centre)).isTrue();
        Point beyond = from(centre, inward, radius + 300);
        assertThat(arc.contains(beyond)).isFalse();
        assertThat(arc.metresToBorder(beyond)).isCloseTo(300, within(6.0));
        assertThat(arc.contains(from(centre, 2 * offset - 0.5, radius * 0.9))).isEqualTo(included == 179);
        assertThat(arc.contains(from(centre, 2 * (offset + included + 1) + 0.5, radius * 0.9)))
                .isEqualTo(included == 179);
    }

    @Property(tries = 200, seed = "4")
    void borderWidthsDelayEnteringAndLeaving(@ForAll long seed) {
        Random random = new Random(seed);
        Point centre = anywhere(random);
        Polygon square = new Polygon(Stream.of(45, 135, 225, 315)
                .map(corner -> from(centre, corner, 1000 * Math.sqrt(2)))
                .toList());
        for (Shape shape : List.of(square, Arc.circle(centre, 1000))) {
            Area area = new Area(List.of(shape), 50, 100);
            int heading = 90 * random.nextInt(4);
            assertThat(area.holds(from(centre, heading, 940), false)).isTrue();
            assertThat(area.holds(from(centre, heading, 960), false)).isFalse();
            assertThat(area.holds(from(centre, heading, 1090), true)).isTrue();
            assertThat(area.holds(from(centre, heading, 1110), true)).isFalse();
            assertThat(area.contains(from(centre, heading, 1010))).isFalse();
        }
    }

    @Test
    void knownPlacesFallOnTheRightSide() {
        Polygon fiji = polygon(-15, 176, -15, -178, -20, -178, -20, 176);
        assertThat(fiji.contains(Point.ofDegrees(-18.14, 178.44))).as("Suva").isTrue();
        assertThat(fiji.contains(Point.ofDegrees(-18.2, -178.8))).as("Lakeba").isTrue();
        assertThat(fiji.contains(Point.ofDegrees(-17.83, 31.05))).as("Harare").isFalse();
        Polygon antarctic = polygon(-60, 0, -60, 90, -60, 180, -60, -90);
        assertThat(antarctic.contains(Point.ofDegrees(-90, 0)))
                .as("the South Pole")
                .isTrue();
        assertThat(antarctic.contains(Point.ofDegrees(-77.85, 166.67)))
                .as("McMurdo")
                .isTrue();
        assertThat(antarctic.contains(Point.ofDegrees(78.22, 15.63)))
                .as("Longyearbyen")
                .isFalse();
        assertThat(Point.ofDegrees(0, 0).metresTo(Point.ofDegrees(90, 0)))
                .as("a quarter meridian")
                .isCloseTo(10_001_966, within(2.0));
    }

    @Test
    void anOutlineMayCrossTheAntimeridianAndHaveHoles() {
        Outline ring = new Outline(List.of(
                corners(-15, 176, -15, -178, -20, -178, -20, 176),
                corners(-17, -179.5, -17, 179.5, -18, 179.5, -18, -179.5)));
        assertThat(ring.contains(Point.ofDegrees(-18.14, 178.44))).isTrue();
        assertThat(ring.contains(Point.ofDegrees(-16, 180))).isTrue();
        assertThat(ring.contains(Point.ofDegrees(-17.5, 179.9))).isFalse();
        assertThat(ring.contains(Point.ofDegrees(-17.5, -179.9))).isFalse();
        assertThat(ring.contains(Point.ofDegrees(-17.5, 0))).isFalse();
        assertThat(ring.bounds()).isEqualTo(new Bounds(-20, 176, -15, 182));
        assertThat(new Outline(ring.rings())).isEqualTo(ring);
    }

    @Test
    void anOutlineMayCapAPole() {
        Outline arctic = new Outline(List.of(corners(80, -180, 80, 180, 90, 180, 90, -180)));
        assertThat(arctic.contains(Point.ofDegrees(85, 179))).isTrue();
        assertThat(arctic.contains(Point.ofDegrees(90, -180))).isTrue();
        assertThat(arctic.contains(Point.ofDegrees(79, 0))).isFalse();
    }

    @Property(tries = 300, seed = "5")
    void anOutlineMeasuresToItsNearestEdge(@ForAll long seed) {
        Random random = new Random(seed);
        double south = random.nextDouble(-80, 75);
        double west = random.nextBoolean() ? 178 : random.nextDouble(-180, 170);
        double east = Math.IEEEremainder(west + 4, 360);
        Outline box = new Outline(List.of(corners(south, west, south, east, south + 4, east, south + 4, west)));
        Point outside = from(Point.ofDegrees(south + 2, east), 90, 1000);
        Point inside = from(Point.ofDegrees(south, Math.IEEEremainder(west + 2.5, 360)), 0, 1000);
        assertThat(box.contains(outside)).isFalse();
        assertThat(box.contains(inside)).isTrue();
        assertThat(isWithin(box.bounds(), inside)).isTrue();
        assertThat(box.metresToBorder(outside)).isCloseTo(1000, withinPercentage(2));
        assertThat(box.metresToBorder(inside)).isCloseTo(1000, withinPercentage(2));
    }

    /** Half of the points are on the places where geometry goes wrong. */
    private static Point anywhere(Random random) {
        double[] latitudes = {90, -90, 89.999, -89.9, 0};
        double[] longitudes = {180, -179.999, 0};
        return Point.ofDegrees(
                random.nextBoolean() ? latitudes[random.nextInt(latitudes.length)] : random.nextDouble(-90, 90),
                random.nextBoolean() ? longitudes[random.nextInt(longitudes.length)] : random.nextDouble(-180, 180));
    }

    /** Corners at rising azimuths and uneven distances, so most polygons are concave and none crosses itself. */
    private static List<Point> star(Point centre, double size, Random random) {
        int count = random.nextInt(3, 16);
        List<Point> corners = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            corners.add(from(centre, (i + random.nextDouble(0.4)) * 360 / count, size * random.nextDouble(0.3, 1)));
        }
        return corners;
    }

    private static Point from(Point start, double azimuth, double metres) {
        GeodesicData end = Geodesic.WGS84.Direct(start.latitude(), start.longitude(), azimuth, metres);
        return Point.ofDegrees(end.lat2, end.lon2);
    }

    private static GnomonicData project(Point centre, Point point) {
        return GNOMONIC.Forward(centre.latitude(), centre.longitude(), point.latitude(), point.longitude());
    }

    private static boolean isWithin(Bounds box, Point point) {
        double longitude = point.longitude() < box.west() ? point.longitude() + 360 : point.longitude();
        return point.latitude() >= box.south() && point.latitude() <= box.north() && longitude <= box.east();
    }

    private static Polygon polygon(double... degrees) {
        return new Polygon(corners(degrees).stream()
                .map(corner -> Point.ofDegrees(corner.latitude(), corner.longitude()))
                .toList());
    }

    private static List<Outline.Corner> corners(double... degrees) {
        return IntStream.range(0, degrees.length / 2)
                .mapToObj(i -> new Outline.Corner(degrees[2 * i], degrees[2 * i + 1]))
                .toList();
    }
}
