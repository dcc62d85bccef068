package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;

/** A block of triggering criteria. */
@XmlType(
        propOrder = {
            "cell",
            "trackingArea",
            "plmn",
            "mbmsArea",
            "mbsfnArea",
            "periodic",
            "distance",
            "events",
            "geography",
            "rat",
            "mbsArea",
            "nrTrackingArea",
            "adaptive",
            "anyExt"
        })
public final class CriteriaXml implements Extensible<CriteriaXml> {
    @XmlElement(name = "CellChange")
    public final List<ChangeXml.Cell> cell = new ArrayList<>();

    @XmlElement(name = "TrackingAreaChange")
    public final List<ChangeXml.TrackingArea> trackingArea = new ArrayList<>();

    @XmlElement(name = "PlmnChange")
    public final List<ChangeXml.Plmn> plmn = new ArrayList<>();

    @XmlElement(name = "MbmsSaChange")
    public final List<ChangeXml.MbmsArea> mbmsArea = new ArrayList<>();

    @XmlElement(name = "MbsfnAreaChange")
    public final List<ChangeXml.MbsfnArea> mbsfnArea = new ArrayList<>();

    @XmlElement(name = "PeriodicReport")
    public final List<TriggerXml> periodic = new ArrayList<>();

    @XmlElement(name = "TravelledDistance")
    public final List<TriggerXml> distance = new ArrayList<>();

    @XmlElement(name = "McpttSignallingEvent")
    public final List<EventsXml> events = new ArrayList<>();

    @XmlElement(name = "GeographicalAreaChange")
    public final List<AreaChangeXml> geography = new ArrayList<>();

    @XmlElement(name = "RatTypeChange")
    public final List<Rat> rat = new ArrayList<>();

    @XmlElement(name = "NR5GMbsfsaAreaChange")
    public final List<ChangeXml.MbsArea> mbsArea = new ArrayList<>();

    @XmlElement(name = "NR5GTrackingAreaChange")
    public final List<ChangeXml.NrTrackingArea> nrTrackingArea = new ArrayList<>();

    @XmlElement(name = "AddaptiveTrigger")
    public final List<AdaptiveXml> adaptive = new ArrayList<>();

    @XmlElement(name = "anyExt")
    public final List<CriteriaXml> anyExt = new ArrayList<>();

    @Override
    public List<CriteriaXml> anyExt() {
        return anyExt;
    }

    /** A RatTypeChange. */
    @XmlType(propOrder = {"any", "anyExt"})
    public static final class Rat implements Extensible<Rat> {
        @XmlElement(name = "AnyRatTypeChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<Rat> anyExt = new ArrayList<>();

        @Override
        public List<Rat> anyExt() {
            return anyExt;
        }
    }
}
