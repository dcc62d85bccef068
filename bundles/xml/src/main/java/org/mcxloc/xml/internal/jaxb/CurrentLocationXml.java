package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;

/** The CurrentLocation of a report. */
@XmlType(
        propOrder = {
            "servingEcgi",
            "neighbouringEcgi",
            "mbmsArea",
            "mbsfnArea",
            "coordinate",
            "timestamp",
            "functionalAlias",
            "interRatType",
            "servingNcgi",
            "neighbouringNcgi",
            "mbsArea",
            "bearingAndSpeed",
            "anyExt"
        })
public final class CurrentLocationXml implements Extensible<CurrentLocationXml> {
    @XmlElement(name = "CurrentServingEcgi")
    public final List<ValueXml> servingEcgi = new ArrayList<>();

    @XmlElement(name = "NeighbouringEcgi")
    public final List<ValueXml> neighbouringEcgi = new ArrayList<>();

    @XmlElement(name = "MbmsSaId")
    public final List<ValueXml> mbmsArea = new ArrayList<>();

    @XmlElement(name = "MbsfnArea")
    public final List<ValueXml> mbsfnArea = new ArrayList<>();

    @XmlElement(name = "CurrentCoordinate")
    public final List<PointXml> coordinate = new ArrayList<>();

    @XmlElement(name = "locTimestamp")
    public final List<String> timestamp = new ArrayList<>();

    @XmlElement(name = "FunctionalAlias")
    public final List<String> functionalAlias = new ArrayList<>();

    @XmlElement(name = "InterRatType")
    public final List<String> interRatType = new ArrayList<>();

    @XmlElement(name = "CurrentServingNcgi")
    public final List<ValueXml> servingNcgi = new ArrayList<>();

    @XmlElement(name = "CL_NeighbouringNcgi")
    public final List<ValueXml> neighbouringNcgi = new ArrayList<>();

    @XmlElement(name = "CL_5GMbsfsaArea")
    public final List<ValueXml> mbsArea = new ArrayList<>();

    @XmlElement(name = "CL_BearingAndSpeed")
    public final List<ValueXml> bearingAndSpeed = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<CurrentLocationXml> anyExt = new ArrayList<>();

    @Override
    public List<CurrentLocationXml> anyExt() {
        return anyExt;
    }
}
