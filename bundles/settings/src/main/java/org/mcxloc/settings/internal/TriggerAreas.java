package org.mcxloc.settings.internal;

import java.util.List;
import java.util.function.Consumer;
import org.mcxloc.model.Area;
import org.mcxloc.model.Outline;
import org.mcxloc.model.Point;
import org.mcxloc.model.Polygon;
import org.mcxloc.settings.NamedArea;

/** Turns an area of {@code areas.geojson} into one that a client can be sent (TS 23.032 5.4 and 5.7). */
final class TriggerAreas {
    private static final int MAX_CORNERS = 15;
    private static final int MAX_BORDER_METRES = 127;
    private static final int TOLERATED_BOW_METRES = 25;

    private TriggerAreas() {}

    static Area convert(NamedArea named, Consumer<String> warn) {
        Area area = named.area();
        String what = "area " + Words.quote(named.id());
        if (area.shapes().size() > 1) {
            throw new IllegalArgumentException(what + " has several parts, and a client can watch only one");
        }
        if (Math.max(area.innerBorderMetres(), area.outerBorderMetres()) > MAX_BORDER_METRES) {
            throw new IllegalArgumentException(
                    what + " has a border wider than the " + MAX_BORDER_METRES + " m that a client can be sent");
        }
        if (!(area.shapes().get(0) instanceof Outline outline)) {
            return area;
        }
        if (outline.rings().size() > 1) {
            throw new IllegalArgumentException(what + " has a hole, which a client cannot be sent");
        }
        List<Outline.Corner> ring = outline.rings().get(0);
        if (ring.size() > MAX_CORNERS) {
            throw new IllegalArgumentException(what + " has " + ring.size() + " corners, and a client can be sent "
                    + MAX_CORNERS + "; simplify it");
        }
        if (outline.bounds().east() - outline.bounds().west() >= 180) {
            throw new IllegalArgumentException(what + " spans half the Earth, so a client would take its other side");
        }
        Polygon polygon = new Polygon(ring.stream().map(TriggerAreas::point).toList());
        if (polygon.corners().stream().distinct().count() < 3) {
            throw new IllegalArgumentException(
                    what + " is smaller than the 2 m steps in which a client is sent corners");
        }
        long bow = Math.round(bow(ring, polygon));
        if (bow > TOLERATED_BOW_METRES) {
            warn.accept(what + ": a client joins corners by the shortest way, up to " + bow
                    + " m off the straight edges of the map; add corners along the long edges");
        }
        return new Area(List.of(polygon), area.innerBorderMetres(), area.outerBorderMetres());
    }

    static Point point(Outline.Corner corner) {
        return Point.ofDegrees(corner.latitude(), Math.IEEEremainder(corner.longitude(), 360));
    }

    private static double bow(List<Outline.Corner> ring, Polygon polygon) {
        double most = 0;
        Outline.Corner from = ring.get(ring.size() - 1);
        for (Outline.Corner to : ring) {
            Outline.Corner middle =
                    new Outline.Corner((from.latitude() + to.latitude()) / 2, (from.longitude() + to.longitude()) / 2);
            most = Math.max(most, polygon.metresToBorder(point(middle)));
            from = to;
        }
        return most;
    }
}
