package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The adaptive trigger. */
@XmlType(
        propOrder = {
            "minPeriod",
            "minDistance",
            "persistencePeriod",
            "additionalTime",
            "inactiveMinPeriod",
            "inactiveMinDistance",
            "inactivePersistencePeriod",
            "inactiveAdditionalTime"
        })
public final class AdaptiveXml {
    @XmlAttribute(name = "TriggerId")
    public @Nullable String id;

    @XmlElement(name = "MinPeriod")
    public final List<TriggerXml> minPeriod = new ArrayList<>();

    @XmlElement(name = "MinDistance")
    public final List<TriggerXml> minDistance = new ArrayList<>();

    @XmlElement(name = "PersistencePeriod")
    public final List<TriggerXml> persistencePeriod = new ArrayList<>();

    @XmlElement(name = "AdditionalTime")
    public final List<TriggerXml> additionalTime = new ArrayList<>();

    @XmlElement(name = "RRC_INACTIVE_MinPeriod")
    public final List<TriggerXml> inactiveMinPeriod = new ArrayList<>();

    @XmlElement(name = "RRC_INACTIVE_MinDistance")
    public final List<TriggerXml> inactiveMinDistance = new ArrayList<>();

    @XmlElement(name = "RRC_INACTIVE_PersistencePeriod")
    public final List<TriggerXml> inactivePersistencePeriod = new ArrayList<>();

    @XmlElement(name = "RRC_INACTIVE_AdditionalTime")
    public final List<TriggerXml> inactiveAdditionalTime = new ArrayList<>();

    /** The parameters that apply ordinarily. */
    public Slots normal() {
        return new Slots(minPeriod, minDistance, persistencePeriod, additionalTime);
    }

    /** The parameters that apply in RRC_INACTIVE state. */
    public Slots rrcInactive() {
        return new Slots(inactiveMinPeriod, inactiveMinDistance, inactivePersistencePeriod, inactiveAdditionalTime);
    }

    /** One set of the four parameters. */
    public record Slots(
            List<TriggerXml> minPeriod,
            List<TriggerXml> minDistance,
            List<TriggerXml> persistencePeriod,
            List<TriggerXml> additionalTime) {
        /** Whether none is given. */
        public boolean isEmpty() {
            return minPeriod.isEmpty()
                    && minDistance.isEmpty()
                    && persistencePeriod.isEmpty()
                    && additionalTime.isEmpty();
        }
    }
}
