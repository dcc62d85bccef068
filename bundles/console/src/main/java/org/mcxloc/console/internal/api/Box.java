package org.mcxloc.console.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.mcxloc.model.Point;

/** A {@code bbox} of RFC 7946 5. It crosses the antimeridian when its west edge has the greater longitude. */
record Box(double west, double south, double east, double north) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** Reads {@code west,south,east,north}. As web maps do, a longitude may run on past 180. */
    static Box parse(String text) {
        List<String> parts =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        if (parts.size() != 4 || !parts.stream().allMatch(NUMBER.asMatchPredicate())) {
            throw new IllegalArgumentException("it must be four numbers: west,south,east,north");
        }
        double[] edges = parts.stream().mapToDouble(Double::parseDouble).toArray();
        Box box = new Box(edges[0], edges[1], edges[2], edges[3]);
        if (box.south < -90 || box.north > 90 || box.south > box.north) {
            throw new IllegalArgumentException("south and north must lie from -90 to 90, in that order");
        }
        if (Math.abs(box.west) > 360 || Math.abs(box.east) > 360) {
            throw new IllegalArgumentException("west and east must be longitudes");
        }
        return box;
    }

    boolean contains(Point point) {
        return point.latitude() >= south
                && point.latitude() <= north
                && (east - west >= 360 || eastOfWestEdge(point.longitude()) <= eastOfWestEdge(east));
    }

    private double eastOfWestEdge(double longitude) {
        double degrees = longitude - west;
        return degrees - 360 * Math.floor(degrees / 360);
    }
}
