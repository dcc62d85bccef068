package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;

/** A GeographicalArea. */
@XmlType(propOrder = {"polygon", "arc", "innerBorder", "outerBorder", "anyExt"})
public final class AreaXml implements Extensible<AreaXml> {
    @XmlElement(name = "PolygonArea")
    public final List<PolygonXml> polygon = new ArrayList<>();

    @XmlElement(name = "EllipsoidArcArea")
    public final List<ArcXml> arc = new ArrayList<>();

    @XmlElement(name = "InnerBorderWidth")
    public final List<String> innerBorder = new ArrayList<>();

    @XmlElement(name = "OuterBorderWidth")
    public final List<String> outerBorder = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<AreaXml> anyExt = new ArrayList<>();

    @Override
    public List<AreaXml> anyExt() {
        return anyExt;
    }

    /** A PolygonArea. */
    public static final class PolygonXml {
        @XmlElement(name = "Corner")
        public final List<PointXml> corner = new ArrayList<>();
    }

    /** An EllipsoidArcArea. */
    @XmlType(propOrder = {"centre", "radius", "offsetAngle", "includedAngle"})
    public static final class ArcXml {
        @XmlElement(name = "Center")
        public final List<PointXml> centre = new ArrayList<>();

        @XmlElement(name = "Radius")
        public final List<String> radius = new ArrayList<>();

        @XmlElement(name = "OffsetAngle")
        public final List<String> offsetAngle = new ArrayList<>();

        @XmlElement(name = "IncludedAngle")
        public final List<String> includedAngle = new ArrayList<>();
    }
}
