package org.mcxloc.xml.internal.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.mcxloc.model.Trigger;

/** The triggers on one kind of cell or network area. The kinds differ only in their elements' names. */
public interface ChangeXml<T extends ChangeXml<T>> extends Extensible<T> {
    /** The triggers, whatever their elements are called. */
    Slots slots();

    /** The triggers on any change, on entering and on leaving. */
    record Slots(List<TriggerXml> any, List<TriggerXml> enter, List<TriggerXml> exit) {
        /** Those for one direction. */
        public List<TriggerXml> of(Trigger.Direction direction) {
            return direction == Trigger.Direction.ENTER ? enter : exit;
        }
    }

    /** E-UTRAN and NR cells. */
    @XmlType(propOrder = {"any", "enter", "exit", "enterNr", "exitNr", "anyExt"})
    final class Cell implements ChangeXml<Cell> {
        @XmlElement(name = "AnyCellChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "EnterSpecificCell")
        public final List<TriggerXml> enter = new ArrayList<>();

        @XmlElement(name = "ExitSpecificCell")
        public final List<TriggerXml> exit = new ArrayList<>();

        @XmlElement(name = "EnterSpecificNRCell")
        public final List<TriggerXml> enterNr = new ArrayList<>();

        @XmlElement(name = "ExitSpecificNRCell")
        public final List<TriggerXml> exitNr = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<Cell> anyExt = new ArrayList<>();

        @Override
        public List<Cell> anyExt() {
            return anyExt;
        }

        @Override
        public Slots slots() {
            return new Slots(any, enter, exit);
        }
    }

    /** Tracking areas. */
    @XmlType(propOrder = {"any", "enter", "exit", "anyExt"})
    final class TrackingArea implements ChangeXml<TrackingArea> {
        @XmlElement(name = "AnyTrackingAreaChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "EnterSpecificTrackingArea")
        public final List<TriggerXml> enter = new ArrayList<>();

        @XmlElement(name = "ExitSpecificTrackingArea")
        public final List<TriggerXml> exit = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<TrackingArea> anyExt = new ArrayList<>();

        @Override
        public List<TrackingArea> anyExt() {
            return anyExt;
        }

        @Override
        public Slots slots() {
            return new Slots(any, enter, exit);
        }
    }

    /** 5G tracking areas. */
    @XmlType(propOrder = {"any", "enter", "exit", "anyExt"})
    final class NrTrackingArea implements ChangeXml<NrTrackingArea> {
        @XmlElement(name = "Any5GTrackingAreaChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "EnterSpecific5GTrackingArea")
        public final List<TriggerXml> enter = new ArrayList<>();

        @XmlElement(name = "ExitSpecific5GTrackingArea")
        public final List<TriggerXml> exit = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<NrTrackingArea> anyExt = new ArrayList<>();

        @Override
        public List<NrTrackingArea> anyExt() {
            return anyExt;
        }

        @Override
        public Slots slots() {
            return new Slots(any, enter, exit);
        }
    }

    /** Networks. */
    @XmlType(propOrder = {"any", "enter", "exit", "anyExt"})
    final class Plmn implements ChangeXml<Plmn> {
        @XmlElement(name = "AnyPlmnChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "EnterSpecificPlmn")
        public final List<TriggerXml> enter = new ArrayList<>();

        @XmlElement(name = "ExitSpecificPlmn")
        public final List<TriggerXml> exit = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<Plmn> anyExt = new ArrayList<>();

        @Override
        public List<Plmn> anyExt() {
            return anyExt;
        }

        @Override
        public Slots slots() {
            return new Slots(any, enter, exit);
        }
    }

    /** MBMS service areas. */
    @XmlType(propOrder = {"any", "enter", "exit", "anyExt"})
    final class MbmsArea implements ChangeXml<MbmsArea> {
        @XmlElement(name = "AnyMbmsSaChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "EnterSpecificMbmsSa")
        public final List<TriggerXml> enter = new ArrayList<>();

        @XmlElement(name = "ExitSpecificMbmsSa")
        public final List<TriggerXml> exit = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<MbmsArea> anyExt = new ArrayList<>();

        @Override
        public List<MbmsArea> anyExt() {
            return anyExt;
        }

        @Override
        public Slots slots() {
            return new Slots(any, enter, exit);
        }
    }

    /** MBSFN areas. */
    @XmlType(propOrder = {"any", "enter", "exit", "anyExt"})
    final class MbsfnArea implements ChangeXml<MbsfnArea> {
        @XmlElement(name = "AnyMbsfnAreaChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "EnterSpecificMbsfnArea")
        public final List<TriggerXml> enter = new ArrayList<>();

        @XmlElement(name = "ExitSpecificMbsfnArea")
        public final List<TriggerXml> exit = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<MbsfnArea> anyExt = new ArrayList<>();

        @Override
        public List<MbsfnArea> anyExt() {
            return anyExt;
        }

        @Override
        public Slots slots() {
            return new Slots(any, enter, exit);
        }
    }

    /** 5G MBS frequency selection areas. */
    @XmlType(propOrder = {"any", "enter", "exit", "anyExt"})
    final class MbsArea implements ChangeXml<MbsArea> {
        @XmlElement(name = "Any5GMbsfsaAreaChange")
        public final List<TriggerXml> any = new ArrayList<>();

        @XmlElement(name = "EnterSpecific5GMbsfsaArea")
        public final List<TriggerXml> enter = new ArrayList<>();

        @XmlElement(name = "ExitSpecific5GMbsfsaArea")
        public final List<TriggerXml> exit = new ArrayList<>();

        @XmlElement(name = "anyExt")
        public final List<MbsArea> anyExt = new ArrayList<>();

        @Override
        public List<MbsArea> anyExt() {
            return anyExt;
        }

        @Override
        public Slots slots() {
            return new Slots(any, enter, exit);
        }
    }
}
