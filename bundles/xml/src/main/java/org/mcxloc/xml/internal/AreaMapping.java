package org.mcxloc.xml.internal;

import java.util.ArrayList;
import java.util.List;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.Shape;
import org.mcxloc.xml.internal.jaxb.AreaXml;
import org.mcxloc.xml.internal.jaxb.Extensible;

/** Maps a GeographicalArea. One unreadable part fails the whole, since what is left would be another area. */
record AreaMapping(int arcRadiusMetres) {
    private static final int MAX_BORDER = 127;

    Area read(AreaXml xml) {
        List<Shape> shapes = new ArrayList<>();
        Fields.atMostOne("PolygonArea", xml.polygon)
                .ifPresent(polygon -> shapes.add(new Polygon(
                        polygon.corner.stream().map(PointMapping::point).toList())));
        Fields.atMostOne("EllipsoidArcArea", xml.arc).ifPresent(arc -> shapes.add(arc(arc)));
        return new Area(
                shapes,
                border("InnerBorderWidth", Extensible.extended(xml, x -> x.innerBorder)),
                border("OuterBorderWidth", Extensible.extended(xml, x -> x.outerBorder)));
    }

    AreaXml write(Area area) {
        AreaXml xml = new AreaXml();
        for (Shape shape : area.shapes()) {
            if (shape instanceof Polygon polygon) {
                AreaXml.PolygonXml written = new AreaXml.PolygonXml();
                polygon.corners().forEach(corner -> written.corner.add(PointMapping.write(corner)));
                xml.polygon.add(written);
            } else {
                xml.arc.add(arc((Arc) shape));
            }
        }
        if (area.innerBorderMetres() > 0) {
            Extensible.extension(xml, AreaXml::new).innerBorder.add(Integer.toString(area.innerBorderMetres()));
        }
        if (area.outerBorderMetres() > 0) {
            Extensible.extension(xml, AreaXml::new).outerBorder.add(Integer.toString(area.outerBorderMetres()));
        }
        return xml;
    }

    private Arc arc(AreaXml.ArcXml xml) {
        return new Arc(
                PointMapping.point(Fields.only("Center", xml.centre)),
                Fields.integer("Radius", xml.radius, 0, Integer.MAX_VALUE / arcRadiusMetres) * arcRadiusMetres,
                Fields.integer("OffsetAngle", xml.offsetAngle, 0, 255),
                Fields.integer("IncludedAngle", xml.includedAngle, 0, 255));
    }

    private AreaXml.ArcXml arc(Arc arc) {
        AreaXml.ArcXml xml = new AreaXml.ArcXml();
        xml.centre.add(PointMapping.write(arc.centre()));
        xml.radius.add(Long.toString(Math.round((double) arc.radiusMetres() / arcRadiusMetres)));
        xml.offsetAngle.add(Integer.toString(arc.offsetCode()));
        xml.includedAngle.add(Integer.toString(arc.includedCode()));
        return xml;
    }

    private static int border(String element, List<String> found) {
        return found.isEmpty() ? 0 : Fields.integer(element, found, 0, MAX_BORDER);
    }
}
