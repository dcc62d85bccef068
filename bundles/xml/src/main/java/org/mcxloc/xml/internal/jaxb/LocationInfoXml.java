package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;

/** The root of a location document. The prose of the standard puts a LocationFilter here. */
@XmlRootElement(name = "location-info")
@XmlType(propOrder = {"configuration", "request", "report", "filter", "anyExt"})
public final class LocationInfoXml implements Extensible<LocationInfoXml> {
    @XmlElement(name = "Configuration")
    public final List<ConfigurationXml> configuration = new ArrayList<>();

    @XmlElement(name = "Request")
    public final List<RequestXml> request = new ArrayList<>();

    @XmlElement(name = "Report")
    public final List<ReportXml> report = new ArrayList<>();

    @XmlElement(name = "LocationFilter")
    public final List<RequestXml.Filter> filter = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<LocationInfoXml> anyExt = new ArrayList<>();

    @Override
    public List<LocationInfoXml> anyExt() {
        return anyExt;
    }
}
