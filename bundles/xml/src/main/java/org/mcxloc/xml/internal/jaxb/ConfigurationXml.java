package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Configuration. */
@XmlType(propOrder = {"nonEmergency", "emergency", "criteria", "emergencyCriteria", "anyExt"})
public final class ConfigurationXml implements Extensible<ConfigurationXml> {
    @XmlAttribute(name = "ConfigScope")
    public @Nullable String scope;

    @XmlElement(name = "NonEmergencyLocationInformation")
    public final List<RequestedXml> nonEmergency = new ArrayList<>();

    @XmlElement(name = "EmergencyLocationInformation")
    public final List<RequestedXml> emergency = new ArrayList<>();

    @XmlElement(name = "TriggeringCriteria")
    public final List<CriteriaXml> criteria = new ArrayList<>();

    @XmlElement(name = "EmergencyTriggeringCriteria")
    public final List<CriteriaXml> emergencyCriteria = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<ConfigurationXml> anyExt = new ArrayList<>();

    @Override
    public List<ConfigurationXml> anyExt() {
        return anyExt;
    }
}
