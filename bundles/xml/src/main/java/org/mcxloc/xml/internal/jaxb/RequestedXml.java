package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;

/** What a client is to report. Each field is asked for by an empty element. */
@XmlType(
        propOrder = {
            "servingEcgi",
            "neighbouringEcgi",
            "mbmsArea",
            "mbsfnArea",
            "coordinate",
            "minimumInterval",
            "servingNcgi",
            "neighbouringNcgi",
            "mbsArea",
            "bearingAndSpeed",
            "anyExt"
        })
public final class RequestedXml implements Extensible<RequestedXml> {
    @XmlElement(name = "ServingEcgi")
    public final List<String> servingEcgi = new ArrayList<>();

    @XmlElement(name = "NeighbouringEcgi")
    public final List<String> neighbouringEcgi = new ArrayList<>();

    @XmlElement(name = "MbmsSaId")
    public final List<String> mbmsArea = new ArrayList<>();

    @XmlElement(name = "MbsfnArea")
    public final List<String> mbsfnArea = new ArrayList<>();

    @XmlElement(name = "GeographicalCoordinate")
    public final List<String> coordinate = new ArrayList<>();

    @XmlElement(name = "minimumIntervalLength")
    public final List<String> minimumInterval = new ArrayList<>();

    @XmlElement(name = "ServingNcgi")
    public final List<String> servingNcgi = new ArrayList<>();

    @XmlElement(name = "NeighbouringNcgi")
    public final List<String> neighbouringNcgi = new ArrayList<>();

    @XmlElement(name = "NR5GMbsfsaArea")
    public final List<String> mbsArea = new ArrayList<>();

    @XmlElement(name = "R_BearingAndSpeed")
    public final List<String> bearingAndSpeed = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<RequestedXml> anyExt = new ArrayList<>();

    @Override
    public List<RequestedXml> anyExt() {
        return anyExt;
    }
}
