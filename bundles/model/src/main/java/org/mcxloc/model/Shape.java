package org.mcxloc.model;

/** A region of the Earth's surface. Each is correct in every hemisphere and across the antimeridian. */
public sealed interface Shape permits Polygon, Arc, Outline {
    /** Whether the point lies inside. */
    boolean contains(Point point);

    /** The distance to the nearest part of the border, from inside or outside. Up to 100 km it is right to 2%. */
    double metresToBorder(Point point);

    /** A box that holds the whole shape, and perhaps more. */
    Bounds bounds();
}
