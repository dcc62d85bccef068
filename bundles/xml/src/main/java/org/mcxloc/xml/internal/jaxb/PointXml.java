package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;

/** A CurrentCoordinate, Corner or Center. */
@XmlType(propOrder = {"longitude", "latitude", "altitude", "horizontalAccuracy", "verticalAccuracy", "anyExt"})
public final class PointXml implements Extensible<PointXml> {
    @XmlElement(name = "longitude")
    public final List<ValueXml> longitude = new ArrayList<>();

    @XmlElement(name = "latitude")
    public final List<ValueXml> latitude = new ArrayList<>();

    @XmlElement(name = "altitude")
    public final List<ValueXml> altitude = new ArrayList<>();

    @XmlElement(name = "horizontalaccuracy")
    public final List<ValueXml> horizontalAccuracy = new ArrayList<>();

    @XmlElement(name = "verticalaccuracy")
    public final List<ValueXml> verticalAccuracy = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<PointXml> anyExt = new ArrayList<>();

    @Override
    public List<PointXml> anyExt() {
        return anyExt;
    }
}
