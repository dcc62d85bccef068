package org.mcxloc.xml.internal;

import static org.mcxloc.xml.internal.jaxb.Extensible.extension;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.Trigger.Direction;
import org.mcxloc.model.Trigger.Subject;
import org.mcxloc.xml.internal.jaxb.AdaptiveXml;
import org.mcxloc.xml.internal.jaxb.AreaChangeXml;
import org.mcxloc.xml.internal.jaxb.ChangeXml;
import org.mcxloc.xml.internal.jaxb.CriteriaXml;
import org.mcxloc.xml.internal.jaxb.EventsXml;
import org.mcxloc.xml.internal.jaxb.Extensible;
import org.mcxloc.xml.internal.jaxb.TriggerXml;

/** Puts each trigger where the schema has room for it. */
final class CriteriaWriter {
    private final CriteriaXml xml = new CriteriaXml();
    private final AreaChangeXml geography = new AreaChangeXml();

    private CriteriaWriter() {
        // The schema wants this element even when it is empty.
        xml.geography.add(geography);
    }

    static CriteriaXml write(List<Trigger> triggers, AreaMapping areas) {
        CriteriaWriter writer = new CriteriaWriter();
        triggers.forEach(trigger -> writer.add(trigger, areas));
        return writer.xml;
    }

    private void add(Trigger trigger, AreaMapping areas) {
        String id = trigger.id();
        if (trigger instanceof Trigger.AnyChange any) {
            any(any.subject()).add(element(id, ""));
        } else if (trigger instanceof Trigger.Network network) {
            specific(network.where().kind(), network.direction())
                    .add(element(id, network.where().value()));
        } else if (trigger instanceof Trigger.Geographic geographic) {
            AreaChangeXml.Specific specific = new AreaChangeXml.Specific();
            specific.id = id;
            specific.area.add(areas.write(geographic.area()));
            (geographic.direction() == Direction.ENTER ? geography.enter : geography.exit).add(specific);
        } else if (trigger instanceof Trigger.Periodic periodic) {
            xml.periodic.add(element(id, periodic.interval().toSeconds()));
        } else if (trigger instanceof Trigger.Distance distance) {
            xml.distance.add(element(id, distance.metres()));
        } else if (trigger instanceof Trigger.Signalling signalling) {
            EventsXml events = first(xml.events, EventsXml::new);
            boolean later = signalling.event().compareTo(Trigger.Event.LOCATION_CONFIGURATION_RECEIVED) > 0;
            (later ? extension(events, EventsXml::new) : events)
                    .of(signalling.event())
                    .add(element(id, ""));
        } else {
            more().adaptive.add(adaptive((Trigger.Adaptive) trigger));
        }
    }

    private List<TriggerXml> any(Subject subject) {
        return switch (subject) {
            case CELL -> first(xml.cell, ChangeXml.Cell::new).any;
            case TRACKING_AREA -> first(xml.trackingArea, ChangeXml.TrackingArea::new).any;
            case NR_TRACKING_AREA -> first(more().nrTrackingArea, ChangeXml.NrTrackingArea::new).any;
            case PLMN -> first(xml.plmn, ChangeXml.Plmn::new).any;
            case MBMS_SERVICE_AREA -> first(xml.mbmsArea, ChangeXml.MbmsArea::new).any;
            case MBSFN_AREA -> extended(xml.mbsfnArea, ChangeXml.MbsfnArea::new).any;
            case MBS_AREA -> extended(more().mbsArea, ChangeXml.MbsArea::new).any;
            case RAT -> first(more().rat, CriteriaXml.Rat::new).any;
            case GEOGRAPHICAL_AREA -> geography.any;
        };
    }

    private List<TriggerXml> specific(Kind kind, Direction direction) {
        return switch (kind) {
            case ECGI -> first(xml.cell, ChangeXml.Cell::new).slots().of(direction);
            case NCGI -> {
                ChangeXml.Cell cell = extended(xml.cell, ChangeXml.Cell::new);
                yield direction == Direction.ENTER ? cell.enterNr : cell.exitNr;
            }
            case TRACKING_AREA ->
                first(xml.trackingArea, ChangeXml.TrackingArea::new).slots().of(direction);
            case NR_TRACKING_AREA ->
                first(more().nrTrackingArea, ChangeXml.NrTrackingArea::new)
                        .slots()
                        .of(direction);
            case PLMN -> first(xml.plmn, ChangeXml.Plmn::new).slots().of(direction);
            case MBMS_SERVICE_AREA -> overflowing(xml.mbmsArea, ChangeXml.MbmsArea::new, direction);
            case MBSFN_AREA -> overflowing(xml.mbsfnArea, ChangeXml.MbsfnArea::new, direction);
            case MBS_AREA -> overflowing(more().mbsArea, ChangeXml.MbsArea::new, direction);
        };
    }

    private CriteriaXml more() {
        return extension(xml, CriteriaXml::new);
    }

    /** These groups hold one trigger for each direction, and the rest in their {@code anyExt}. */
    private static <C extends ChangeXml<C>> List<TriggerXml> overflowing(
            List<C> groups, Supplier<C> empty, Direction direction) {
        List<TriggerXml> own = first(groups, empty).slots().of(direction);
        return own.isEmpty() ? own : extended(groups, empty).slots().of(direction);
    }

    private static <C extends Extensible<C>> C extended(List<C> groups, Supplier<C> empty) {
        return extension(first(groups, empty), empty);
    }

    private static <C> C first(List<C> groups, Supplier<C> empty) {
        if (groups.isEmpty()) {
            groups.add(empty.get());
        }
        return groups.get(0);
    }

    private static AdaptiveXml adaptive(Trigger.Adaptive trigger) {
        AdaptiveXml xml = new AdaptiveXml();
        xml.id = trigger.id();
        pace(trigger.normal(), xml.normal(), trigger.id(), null);
        trigger.rrcInactive().ifPresent(pace -> pace(pace, xml.rrcInactive(), trigger.id(), trigger.id()));
        return xml;
    }

    /** The schema demands a TriggerId on all of these but the plain MinDistance and AdditionalTime, which take none. */
    private static void pace(Trigger.Pace pace, AdaptiveXml.Slots xml, String id, @Nullable String idIfInactive) {
        xml.minPeriod().add(element(id, pace.minPeriod().toSeconds()));
        pace.minDistanceMetres().ifPresent(metres -> xml.minDistance().add(element(idIfInactive, metres)));
        xml.persistencePeriod().add(element(id, pace.persistencePeriod().toSeconds()));
        xml.additionalTime().add(element(idIfInactive, pace.additionalTime().toSeconds()));
    }

    private static TriggerXml element(@Nullable String id, Object value) {
        TriggerXml xml = new TriggerXml();
        xml.id = id;
        xml.text = value.toString();
        return xml;
    }
}
