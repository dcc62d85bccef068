package org.mcxloc.model;

import java.util.List;

/**
 * A geographical area: the union of some shapes, with bands along its border that keep a client on the edge from
 * flapping in and out (TS 24.379 F.3.3).
 *
 * @param innerBorderMetres how far inside a client must come to have entered
 * @param outerBorderMetres how far outside it must go to have left
 */
public record Area(List<Shape> shapes, int innerBorderMetres, int outerBorderMetres) {
    private static final int MAX_CONFIGURED_BORDER = 127;

    /** Refuses an area with no shape, and a border width outside 0 to 100 km. */
    public Area {
        if (shapes.isEmpty()) {
            throw new IllegalArgumentException("an area needs a shape");
        }
        Ranges.check(innerBorderMetres, 0, 100_000, "a border width in metres");
        Ranges.check(outerBorderMetres, 0, 100_000, "a border width in metres");
        shapes = List.copyOf(shapes);
    }

    /** An area of one shape, with no bands. */
    public static Area of(Shape shape) {
        return new Area(List.of(shape), 0, 0);
    }

    /** Whether the point is within the contour itself. */
    public boolean contains(Point point) {
        return shapes.stream().anyMatch(shape -> shape.contains(point));
    }

    /** Whether a client that has moved to the point now counts as inside, given the bands and where it was. */
    public boolean holds(Point point, boolean wasInside) {
        for (Shape shape : shapes) {
            boolean held = wasInside
                    ? shape.contains(point)
                            || (outerBorderMetres > 0 && shape.metresToBorder(point) <= outerBorderMetres)
                    : shape.contains(point)
                            && (innerBorderMetres == 0 || shape.metresToBorder(point) >= innerBorderMetres);
            if (held) {
                return true;
            }
        }
        return false;
    }

    /** Whether the schema of a configuration has room for it. */
    boolean fitsConfiguration() {
        return shapes.stream().noneMatch(Outline.class::isInstance)
                && shapes.stream().map(Shape::getClass).distinct().count() == shapes.size()
                && Math.max(innerBorderMetres, outerBorderMetres) <= MAX_CONFIGURED_BORDER;
    }
}
