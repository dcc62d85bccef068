package org.mcxloc.settings.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.mcxloc.model.Bounds;
import org.mcxloc.model.Point;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.NamedArea;

/** The areas, with an R-tree over those that cause notices. */
final class AreaIndex implements Areas {
    /** The shortest that a degree of latitude gets, so that a margin is never too small. */
    static final double METRES_PER_DEGREE = 110_574;

    private final List<NamedArea> all;
    private final Map<String, NamedArea> byId = new HashMap<>();
    private final STRtree tree = new STRtree();

    AreaIndex(List<NamedArea> areas) {
        all = List.copyOf(areas);
        for (NamedArea area : all) {
            byId.put(area.id(), area);
            if (area.kind() != NamedArea.Kind.PLAIN) {
                area.area().shapes().forEach(shape -> insert(area, shape.bounds()));
            }
        }
        // Built now, the tree is only ever read, and so is safe for many threads.
        tree.build();
    }

    @Override
    public List<NamedArea> all() {
        return all;
    }

    @Override
    public Optional<NamedArea> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    @Override
    public List<NamedArea> noticeAreasAround(Point point) {
        Map<String, NamedArea> found = new TreeMap<>();
        tree.query(new Envelope(point.longitude(), point.longitude(), point.latitude(), point.latitude()), item -> {
            NamedArea area = (NamedArea) item;
            found.put(area.id(), area);
        });
        return found.isEmpty() ? List.of() : List.copyOf(found.values());
    }

    private void insert(NamedArea area, Bounds box) {
        double margin = area.area().outerBorderMetres() / METRES_PER_DEGREE;
        double nearestPole = Math.min(90, Math.max(-box.south(), box.north()) + margin);
        double reach = Math.min(180, margin / Math.cos(Math.toRadians(nearestPole)));
        // A box that runs past the antimeridian goes in again, a turn away.
        for (int turn = -360; turn <= 360; turn += 360) {
            double west = box.west() - reach + turn;
            double east = box.east() + reach + turn;
            if (west <= 180 && east >= -180) {
                tree.insert(new Envelope(west, east, box.south() - margin, box.north() + margin), area);
            }
        }
    }
}
