package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Report. */
@XmlType(propOrder = {"triggerId", "reportingUri", "location", "anyExt"})
public final class ReportXml implements Extensible<ReportXml> {
    @XmlAttribute(name = "ReportID")
    public @Nullable String id;

    @XmlAttribute(name = "ReportId")
    public @Nullable String idVariant;

    @XmlAttribute(name = "ReportType")
    public @Nullable String type;

    @XmlElement(name = "TriggerId")
    public final List<String> triggerId = new ArrayList<>();

    @XmlElement(name = "mcptt-reporting-uri")
    public final List<String> reportingUri = new ArrayList<>();

    @XmlElement(name = "CurrentLocation")
    public final List<CurrentLocationXml> location = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<ReportXml> anyExt = new ArrayList<>();

    @Override
    public List<ReportXml> anyExt() {
        return anyExt;
    }
}
