package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.mcxloc.model.Trigger;

/** The signalling events that are triggers. */
@XmlType(
        propOrder = {
            "initialLogOn",
            "groupCallNonEmergency",
            "privateCallNonEmergency",
            "locationConfigurationReceived",
            "functionalAliasActivation",
            "functionalAliasDeactivation",
            "groupCallEmergency",
            "groupCallImminentPeril",
            "privateCallEmergency",
            "initiateEmergencyAlert",
            "anyExt"
        })
public final class EventsXml implements Extensible<EventsXml> {
    @XmlElement(name = "InitialLogOn")
    public final List<TriggerXml> initialLogOn = new ArrayList<>();

    @XmlElement(name = "GroupCallNonEmergency")
    public final List<TriggerXml> groupCallNonEmergency = new ArrayList<>();

    @XmlElement(name = "PrivateCallNonEmergency")
    public final List<TriggerXml> privateCallNonEmergency = new ArrayList<>();

    @XmlElement(name = "LocationConfigurationReceived")
    public final List<TriggerXml> locationConfigurationReceived = new ArrayList<>();

    @XmlElement(name = "FunctionalAliasActivation")
    public final List<TriggerXml> functionalAliasActivation = new ArrayList<>();

    @XmlElement(name = "FunctionalAliasDeactivation")
    public final List<TriggerXml> functionalAliasDeactivation = new ArrayList<>();

    @XmlElement(name = "GroupCallEmergency")
    public final List<TriggerXml> groupCallEmergency = new ArrayList<>();

    @XmlElement(name = "GroupCallImminentPeril")
    public final List<TriggerXml> groupCallImminentPeril = new ArrayList<>();

    @XmlElement(name = "PrivateCallEmergency")
    public final List<TriggerXml> privateCallEmergency = new ArrayList<>();

    @XmlElement(name = "InitiateEmergencyAlert")
    public final List<TriggerXml> initiateEmergencyAlert = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<EventsXml> anyExt = new ArrayList<>();

    @Override
    public List<EventsXml> anyExt() {
        return anyExt;
    }

    /** The triggers on one event. */
    public List<TriggerXml> of(Trigger.Event event) {
        return switch (event) {
            case INITIAL_LOG_ON -> initialLogOn;
            case GROUP_CALL_NON_EMERGENCY -> groupCallNonEmergency;
            case PRIVATE_CALL_NON_EMERGENCY -> privateCallNonEmergency;
            case LOCATION_CONFIGURATION_RECEIVED -> locationConfigurationReceived;
            case FUNCTIONAL_ALIAS_ACTIVATION -> functionalAliasActivation;
            case FUNCTIONAL_ALIAS_DEACTIVATION -> functionalAliasDeactivation;
            case GROUP_CALL_EMERGENCY -> groupCallEmergency;
            case GROUP_CALL_IMMINENT_PERIL -> groupCallImminentPeril;
            case PRIVATE_CALL_EMERGENCY -> privateCallEmergency;
            case INITIATE_EMERGENCY_ALERT -> initiateEmergencyAlert;
        };
    }
}
