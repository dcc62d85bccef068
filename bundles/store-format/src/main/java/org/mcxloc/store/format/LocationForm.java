package org.mcxloc.store.format;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;
import org.mcxloc.model.User;
import org.mcxloc.model.Velocity;
import org.mcxloc.store.Sighting;

/** A sighting without its user. Time and flags come first, so that a store can order sightings without decoding them. */
final class LocationForm {
    static final int EMERGENCY = 1;
    private static final int COORDINATE = 2;
    private static final int SERVING = 4;
    private static final int NEIGHBOURS = 8;
    private static final int VELOCITY = 16;
    private static final int ALIAS = 32;
    private static final int INTER_RAT = 64;
    static final int LOCATES = COORDINATE | SERVING | NEIGHBOURS;

    private static final int PLMN_DIGITS = 6;

    private LocationForm() {}

    static void write(Output out, Sighting sighting) {
        Location location = sighting.location();
        out.time(sighting.time());
        out.octet((sighting.emergency() ? EMERGENCY : 0)
                | (location.coordinate().isPresent() ? COORDINATE : 0)
                | (location.serving().isEmpty() ? 0 : SERVING)
                | (location.neighbours().isEmpty() ? 0 : NEIGHBOURS)
                | (location.velocity().isPresent() ? VELOCITY : 0)
                | (location.functionalAlias().isPresent() ? ALIAS : 0)
                | (location.interRatChange().isPresent() ? INTER_RAT : 0));
        location.coordinate().ifPresent(coordinate -> write(out, coordinate));
        if (!location.serving().isEmpty()) {
            out.list(location.serving(), LocationForm::writeNetworkId);
        }
        if (!location.neighbours().isEmpty()) {
            out.list(location.neighbours(), LocationForm::writeNetworkId);
        }
        location.velocity().ifPresent(velocity -> write(out, velocity));
        location.functionalAlias().ifPresent(out::text);
        location.interRatChange().ifPresent(change -> Codes.INTER_RAT.write(out, change));
    }

    private static void write(Output out, Coordinate coordinate) {
        writePoint(out, coordinate.point());
        out.flag(coordinate.altitudeMetres().isPresent());
        coordinate.altitudeMetres().ifPresent(out::signed);
        out.optionalNumber(coordinate.horizontalAccuracyCode()).optionalNumber(coordinate.verticalAccuracyCode());
    }

    private static void write(Output out, Velocity velocity) {
        out.number(velocity.bearingDegrees())
                .number(velocity.horizontalKmh())
                .signed(velocity.verticalKmh())
                .optionalNumber(velocity.horizontalUncertaintyKmh())
                .optionalNumber(velocity.verticalUncertaintyKmh());
    }

    static Sighting read(Input in, User user) {
        Instant time = in.time();
        int has = in.octet();
        return new Sighting(
                user,
                (has & EMERGENCY) != 0,
                new Location(
                        (has & COORDINATE) != 0 ? Optional.of(readCoordinate(in)) : Optional.empty(),
                        (has & SERVING) != 0 ? in.list(LocationForm::readNetworkId) : List.of(),
                        (has & NEIGHBOURS) != 0 ? in.list(LocationForm::readNetworkId) : List.of(),
                        (has & VELOCITY) != 0 ? Optional.of(readVelocity(in)) : Optional.empty(),
                        Optional.of(time),
                        (has & ALIAS) != 0 ? Optional.of(in.text()) : Optional.empty(),
                        (has & INTER_RAT) != 0 ? Optional.of(Codes.INTER_RAT.read(in)) : Optional.empty()));
    }

    static void writePoint(Output out, Point point) {
        out.threeOctets(point.latitudeCode()).threeOctets(point.longitudeCode());
    }

    static Point readPoint(Input in) {
        return new Point(in.threeOctets(), in.threeOctets());
    }

    static void writeNetworkId(Output out, NetworkId id) {
        Codes.NETWORK.write(out, id.kind());
        if (binaryDigits(id.kind()) == 0) {
            out.text(id.value());
        } else {
            out.threeOctets(Integer.parseInt(id.value(), 0, PLMN_DIGITS, 10)).number(id.number());
        }
    }

    static NetworkId readNetworkId(Input in) {
        NetworkId.Kind kind = Codes.NETWORK.read(in);
        int bits = binaryDigits(kind);
        if (bits == 0) {
            return new NetworkId(kind, in.text());
        }
        // A leading 1 keeps the leading zeros, and is cut off again.
        String plmn = Integer.toString(1_000_000 + in.threeOctets()).substring(1);
        return new NetworkId(
                kind, plmn + Long.toBinaryString(1L << bits | in.number()).substring(1));
    }

    private static int binaryDigits(NetworkId.Kind kind) {
        return switch (kind) {
            case ECGI -> 28;
            case NCGI -> 36;
            case TRACKING_AREA -> 16;
            case NR_TRACKING_AREA, PLMN, MBMS_SERVICE_AREA, MBSFN_AREA, MBS_AREA -> 0;
        };
    }

    private static Coordinate readCoordinate(Input in) {
        return new Coordinate(
                readPoint(in),
                in.flag() ? OptionalInt.of(Math.toIntExact(in.signed())) : OptionalInt.empty(),
                in.optionalNumber(),
                in.optionalNumber());
    }

    private static Velocity readVelocity(Input in) {
        return new Velocity(
                in.integer(), in.integer(), Math.toIntExact(in.signed()), in.optionalNumber(), in.optionalNumber());
    }
}
