package org.mcxloc.cli.simulate;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;
import org.mcxloc.model.Velocity;

/**
 * A round trip at a steady speed. Where a radio is follows from the time alone, so an answer can be checked against it.
 *
 * @param phaseDegrees where on the circle it was at the epoch, clockwise from north
 */
public record Route(Point centre, int radiusMetres, int speedKmh, double phaseDegrees) {
    private static final double EARTH_METRES = 6_371_000;
    private static final double CELL_DEGREES = 0.02;
    private static final int ACCURACY_METRES = 8;

    /** The point that far from another, on a bearing in degrees. */
    public static Point offset(Point from, double bearing, double metres) {
        double north = Math.toRadians(from.latitude());
        double course = Math.toRadians(bearing);
        double arc = metres / EARTH_METRES;
        double sine = Math.sin(north) * Math.cos(arc) + Math.cos(north) * Math.sin(arc) * Math.cos(course);
        double east =
                Math.atan2(Math.sin(course) * Math.sin(arc) * Math.cos(north), Math.cos(arc) - Math.sin(north) * sine);
        return Point.ofDegrees(
                Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, sine)))),
                Math.IEEEremainder(from.longitude() + Math.toDegrees(east), 360));
    }

    /** Where the radio is at that time. */
    public Point pointAt(Instant time) {
        return offset(centre, angleAt(time), radiusMetres);
    }

    /** What its receiver and modem would say then. */
    Location locationAt(Instant time) {
        Point point = pointAt(time);
        OptionalInt none = OptionalInt.empty();
        return new Location(
                Optional.of(new Coordinate(
                        point, none, OptionalInt.of(Coordinate.horizontalCodeFor(ACCURACY_METRES)), none)),
                List.of(cellAt(point)),
                List.of(),
                Optional.of(new Velocity(Math.floorMod((int) angleAt(time) + 90, 360), speedKmh, 0, none, none)),
                Optional.of(time),
                Optional.empty(),
                Optional.empty());
    }

    private double angleAt(Instant time) {
        double metres = time.toEpochMilli() / 1000.0 * speedKmh / 3.6;
        return (phaseDegrees + Math.toDegrees(metres / radiusMetres)) % 360;
    }

    /** A grid of cells in network 001-001, which is set aside for tests. */
    private static NetworkId cellAt(Point point) {
        int row = (int) ((point.latitude() + 90) / CELL_DEGREES) % 100;
        int column = (int) ((point.longitude() + 180) / CELL_DEGREES) % 100;
        return new NetworkId(
                NetworkId.Kind.ECGI,
                "001001"
                        + Integer.toBinaryString((1 << 28) + row * 100 + column).substring(1));
    }
}
