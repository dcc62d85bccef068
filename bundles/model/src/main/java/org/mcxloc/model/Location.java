package org.mcxloc.model;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The content of {@code CurrentLocation}.
 *
 * @param serving the cells and areas that serve the client: at most one of each kind, kept in the order of the kinds
 * @param neighbours the other cells that it hears, E-UTRAN before NR
 * @param timestamp when it was measured
 * @param functionalAlias the alias whose change caused the report
 */
public record Location(
        Optional<Coordinate> coordinate,
        List<NetworkId> serving,
        List<NetworkId> neighbours,
        Optional<Velocity> velocity,
        Optional<Instant> timestamp,
        Optional<String> functionalAlias,
        Optional<InterRatChange> interRatChange) {
    /** What a client with no fix reports. */
    public static final Location NONE = new Location(
            Optional.empty(),
            List.of(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());

    /** Sorts the lists by kind. Refuses two serving identities of one kind, and a neighbour that is no cell. */
    public Location {
        serving = byKind(serving);
        neighbours = byKind(neighbours);
        for (int i = 1; i < serving.size(); i++) {
            if (serving.get(i).kind() == serving.get(i - 1).kind()) {
                throw new IllegalArgumentException(
                        "a location has one serving " + serving.get(i).kind() + " at most");
            }
        }
        for (NetworkId neighbour : neighbours) {
            if (neighbour.kind() != NetworkId.Kind.ECGI && neighbour.kind() != NetworkId.Kind.NCGI) {
                throw new IllegalArgumentException("a neighbour must be a cell");
            }
        }
    }

    /** A location that is a coordinate alone. */
    public static Location of(Coordinate coordinate) {
        return new Location(
                Optional.of(coordinate),
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** Whether it says where the client is, by coordinate, cell or area. */
    public boolean locates() {
        return coordinate.isPresent() || !serving.isEmpty() || !neighbours.isEmpty();
    }

    /** The coordinate's point. */
    public Optional<Point> point() {
        return coordinate.map(Coordinate::point);
    }

    /** The serving cell or area of that kind. */
    public Optional<NetworkId> serving(NetworkId.Kind kind) {
        return serving.stream().filter(id -> id.kind() == kind).findFirst();
    }

    /** The same location, measured at that time. */
    public Location withTimestamp(Instant measured) {
        return new Location(
                coordinate, serving, neighbours, velocity, Optional.of(measured), functionalAlias, interRatChange);
    }

    private static List<NetworkId> byKind(List<NetworkId> ids) {
        return ids.size() < 2
                ? List.copyOf(ids)
                : ids.stream().sorted(Comparator.comparing(NetworkId::kind)).toList();
    }
}
