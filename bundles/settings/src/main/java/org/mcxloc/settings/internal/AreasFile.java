package org.mcxloc.settings.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Bounds;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Outline;
import org.mcxloc.model.Shape;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.GroupNames;
import org.mcxloc.settings.NamedArea;
import org.mcxloc.settings.SettingsException;

/** Reads {@code areas.geojson} (RFC 7946). */
final class AreasFile {
    static final String NAME = "areas.geojson";

    /** About the error of a satellite fix. There is no inner band by default, so that the smallest area can be entered. */
    private static final int NOTICE_OUTER_BORDER_METRES = 15;

    private static final int MAX_BORDER_METRES = 100_000;
    private static final int MAX_RADIUS_METRES = 10_000_000;
    private static final Pattern ID = Pattern.compile("[^\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]{1,128}");
    private static final Pattern DEGREES = Pattern.compile("[+-]?\\d{1,3}([.,]\\d+)?");
    private static final Pattern WGS84 = Pattern.compile("(?i).*(CRS84h?|\\b4326|\\b4979)");
    private static final Map<String, NamedArea.Kind> KINDS =
            Map.of("emergency-alert", NamedArea.Kind.EMERGENCY_ALERT, "group", NamedArea.Kind.GROUP);
    private static final List<String> PROPERTIES = List.of("kind", "innerBorder", "outerBorder");
    private static final JsonObject NOTHING = new JsonObject(0, Map.of());
    private static final GeometryFactory PLANE = new GeometryFactory();

    private final Findings findings;
    private final List<NamedArea> areas = new ArrayList<>();
    private final Map<String, Integer> lines = new HashMap<>();
    private final Set<String> otherProperties = new HashSet<>();

    private AreasFile(Findings findings) {
        this.findings = findings;
    }

    static Areas read(Source source, Findings findings) throws SettingsException {
        AreasFile file = new AreasFile(findings);
        if (!source.isBlank()) {
            file.add(JsonObject.read(source), 1);
        }
        return new AreaIndex(file.areas);
    }

    private void add(Object value, int line) {
        if (value instanceof List<?> items) {
            items.forEach(item -> add(item, line));
        } else if (value instanceof JsonObject object) {
            findings.attempt(object.line(), "", () -> addObject(object));
        } else {
            findings.refuse(line, "expected a FeatureCollection or a Feature");
        }
    }

    private void addObject(JsonObject object) {
        object.object("crs")
                .flatMap(crs -> crs.object("properties"))
                .flatMap(crs -> crs.text("name"))
                .ifPresent(name -> {
                    if (!WGS84.matcher(name).matches()) {
                        throw new IllegalArgumentException(
                                "the crs is " + Words.quote(name) + "; export the file in WGS 84");
                    }
                });
        switch (Csv.key(object.text("type").orElse(""))) {
            case "featurecollection" -> add(list(object.get("features").orElse(""), "features"), object.line());
            case "feature" -> addFeature(object);
            default ->
                throw new IllegalArgumentException("expected an object whose type is FeatureCollection or Feature");
        }
    }

    private void addFeature(JsonObject feature) {
        JsonObject properties = feature.object("properties").orElse(NOTHING);
        String id = properties
                .text("id")
                .or(() -> feature.text("id"))
                .orElseThrow(() -> new IllegalArgumentException("a feature needs an id among its properties"));
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException("an id is up to 128 characters on one line");
        }
        String area = "area " + Words.quote(id);
        Integer earlier = lines.putIfAbsent(id, feature.line());
        if (earlier != null) {
            throw new IllegalArgumentException(area + " is already on line " + earlier);
        }
        Consumer<String> warn = cause -> findings.warn(feature.line(), area + ": " + cause);
        findings.attempt(feature.line(), area + ": ", () -> areas.add(area(id, feature, properties, warn)));
    }

    private NamedArea area(String id, JsonObject feature, JsonObject properties, Consumer<String> warn) {
        for (String name : properties.members().keySet()) {
            if (PROPERTIES.stream().noneMatch(name::equalsIgnoreCase) && otherProperties.add(name)) {
                String hint = Words.hint(name, PROPERTIES);
                if (!hint.isEmpty()) {
                    warn.accept("the property " + Words.quote(name) + " is not used" + hint);
                }
            }
        }
        NamedArea.Kind kind =
                properties.text("kind").map(word -> Words.choice(word, KINDS)).orElse(NamedArea.Kind.PLAIN);
        Optional<GroupId> group = Optional.empty();
        if (kind == NamedArea.Kind.GROUP) {
            String name = properties
                    .text("group")
                    .orElseThrow(() -> new IllegalArgumentException("kind is group, so it needs the property group"));
            group = Optional.of(GroupNames.parse(name));
            if (!name.contains(":")) {
                warn.accept("its notices will name the group " + group.get() + "; radios expect the group's own URI");
            }
        } else if (properties.get("group").isPresent()) {
            warn.accept("its group is not used, since its kind is not group");
        }
        JsonObject geometry =
                feature.object("geometry").orElseThrow(() -> new IllegalArgumentException("it has no geometry"));
        int inner = metres(properties, "innerBorder", 0, MAX_BORDER_METRES).orElse(0);
        int outer = metres(properties, "outerBorder", 0, MAX_BORDER_METRES)
                .orElse(kind == NamedArea.Kind.PLAIN ? 0 : NOTICE_OUTER_BORDER_METRES);
        List<Shape> shapes = shapes(geometry, properties, warn);
        if (inner > 0 && shapes.stream().allMatch(shape -> halfWidth(shape) <= inner)) {
            throw new IllegalArgumentException("its innerBorder is so wide that nobody could enter it");
        }
        return new NamedArea(id, kind, group, new Area(shapes, inner, outer));
    }

    private static List<Shape> shapes(JsonObject geometry, JsonObject properties, Consumer<String> warn) {
        Object coordinates = geometry.get("coordinates").orElse("");
        String type = geometry.text("type").orElse("");
        return switch (Csv.key(type)) {
            case "polygon" -> List.of(outline(coordinates, warn));
            case "multipolygon" ->
                list(coordinates, "coordinates").stream()
                        .map(part -> outline(part, warn))
                        .toList();
            case "point" -> {
                Outline.Corner centre = corner(coordinates);
                int radius = metres(properties, "radius", 1, MAX_RADIUS_METRES)
                        .orElseThrow(
                                () -> new IllegalArgumentException("a Point needs the property radius, in metres"));
                yield List.of(Arc.circle(TriggerAreas.point(centre), radius));
            }
            default ->
                throw new IllegalArgumentException(
                        "its geometry is " + Words.quote(type) + ", and must be a Polygon, a MultiPolygon or a Point");
        };
    }

    private static Shape outline(Object coordinates, Consumer<String> warn) {
        List<List<Outline.Corner>> rings = new ArrayList<>();
        for (Object positions : list(coordinates, "coordinates")) {
            List<Outline.Corner> ring = new ArrayList<>();
            for (Object position : list(positions, "a ring")) {
                Outline.Corner corner = corner(position);
                if (ring.isEmpty() || !corner.equals(ring.get(ring.size() - 1))) {
                    ring.add(corner);
                }
            }
            if (ring.size() > 1 && ring.get(0).equals(ring.get(ring.size() - 1))) {
                ring.remove(ring.size() - 1);
            }
            rings.add(ring);
        }
        Outline outline = new Outline(rings);
        for (List<Outline.Corner> ring : outline.rings()) {
            LineString border = PLANE.createLineString(Stream.concat(ring.stream(), Stream.of(ring.get(0)))
                    .map(corner -> new Coordinate(corner.longitude(), corner.latitude()))
                    .toArray(Coordinate[]::new));
            if (!border.isSimple()) {
                warn.accept("its border crosses or touches itself; check the order of the corners");
            }
        }
        return outline;
    }

    private static Outline.Corner corner(Object position) {
        if (!(position instanceof List<?> pair
                && pair.size() >= 2
                && number(pair.get(0)) instanceof Number east
                && number(pair.get(1)) instanceof Number north)) {
            throw new IllegalArgumentException("a position must be two numbers in brackets: [longitude, latitude]");
        }
        // Map editors let a shape run on past the antimeridian, so a longitude may go up to a whole turn.
        if (!(Math.abs(north.doubleValue()) <= 90 && Math.abs(east.doubleValue()) <= 360)) {
            throw new IllegalArgumentException("a position is out of range; it is [longitude, latitude], in degrees");
        }
        return new Outline.Corner(north.doubleValue(), east.doubleValue());
    }

    /** Converters from spreadsheets write degrees as text, some with a decimal comma. Degrees never run to thousands. */
    private static Object number(Object value) {
        return value instanceof String text && DEGREES.matcher(text).matches()
                ? Double.valueOf(text.replace(',', '.'))
                : value;
    }

    private static Optional<Integer> metres(JsonObject properties, String name, int min, int max) {
        Optional<String> text = properties.get(name).orElse("") instanceof Double exact && Double.isFinite(exact)
                ? Optional.of(Long.toString(Math.round(exact)))
                : properties.text(name);
        try {
            return text.map(
                    number -> (int) Math.round(Values.number(number, min, max).doubleValue()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    /** No point inside is further than this from the border. */
    private static double halfWidth(Shape shape) {
        if (shape instanceof Arc arc) {
            return arc.radiusMetres();
        }
        Bounds box = shape.bounds();
        return Math.min(box.north() - box.south(), box.east() - box.west()) * AreaIndex.METRES_PER_DEGREE / 2;
    }

    private static List<?> list(Object value, String what) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw new IllegalArgumentException(what + " must be a list in square brackets");
    }
}
