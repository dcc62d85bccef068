package org.mcxloc.xml.internal;

import static org.mcxloc.xml.internal.jaxb.Extensible.extended;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.NetworkId;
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

/** Reads the triggers of a criteria block. One that cannot be read is dropped, and the others are kept. */
final class CriteriaReader {
    private static final int MAX_TRIGGERS = 256;

    private final List<CriteriaXml> blocks;
    private final Fields fields;
    private final List<Trigger> triggers = new ArrayList<>();

    private CriteriaReader(List<CriteriaXml> blocks, Fields fields) {
        this.blocks = blocks;
        this.fields = fields;
    }

    static List<Trigger> read(List<CriteriaXml> blocks, AreaMapping areas, Fields fields) {
        CriteriaReader reader = new CriteriaReader(blocks, fields);
        reader.network();
        reader.timeAndDistance();
        reader.events();
        reader.geography(areas);
        checkCount(reader.triggers);
        return reader.triggers;
    }

    private void network() {
        List<ChangeXml.Cell> cells = all(blocks, x -> x.cell);
        changes("CellChange", x -> x.cell, Subject.CELL, Kind.ECGI);
        specific("CellChange", all(cells, x -> x.enterNr), Direction.ENTER, Kind.NCGI);
        specific("CellChange", all(cells, x -> x.exitNr), Direction.EXIT, Kind.NCGI);
        changes("TrackingAreaChange", x -> x.trackingArea, Subject.TRACKING_AREA, Kind.TRACKING_AREA);
        changes("NR5GTrackingAreaChange", x -> x.nrTrackingArea, Subject.NR_TRACKING_AREA, Kind.NR_TRACKING_AREA);
        changes("PlmnChange", x -> x.plmn, Subject.PLMN, Kind.PLMN);
        changes("MbmsSaChange", x -> x.mbmsArea, Subject.MBMS_SERVICE_AREA, Kind.MBMS_SERVICE_AREA);
        changes("MbsfnAreaChange", x -> x.mbsfnArea, Subject.MBSFN_AREA, Kind.MBSFN_AREA);
        changes("NR5GMbsfsaAreaChange", x -> x.mbsArea, Subject.MBS_AREA, Kind.MBS_AREA);
        List<CriteriaXml.Rat> rats = all(blocks, x -> x.rat);
        any("RatTypeChange", all(rats, x -> x.any), Subject.RAT);
    }

    private void timeAndDistance() {
        one(
                "PeriodicReport",
                all(blocks, x -> x.periodic),
                x -> new Trigger.Periodic(id(x.id), Duration.ofSeconds(positive(x))));
        one("TravelledDistance", all(blocks, x -> x.distance), x -> new Trigger.Distance(id(x.id), positive(x)));
        one("AddaptiveTrigger", all(blocks, x -> x.adaptive), CriteriaReader::adaptive);
    }

    private void events() {
        List<EventsXml> events = all(blocks, x -> x.events);
        for (Trigger.Event event : Trigger.Event.values()) {
            one("SignallingEvent", all(events, x -> x.of(event)), x -> new Trigger.Signalling(id(x.id), event));
        }
    }

    private void geography(AreaMapping areas) {
        List<AreaChangeXml> changes = all(blocks, x -> x.geography);
        any("GeographicalAreaChange", all(changes, x -> x.any), Subject.GEOGRAPHICAL_AREA);
        for (Direction direction : Direction.values()) {
            many(
                    "GeographicalAreaChange",
                    all(changes, x -> direction == Direction.ENTER ? x.enter : x.exit),
                    x -> new Trigger.Geographic(
                            id(x.id), direction, areas.read(Fields.only("GeographicalArea", x.area))));
        }
    }

    private <C extends ChangeXml<C>> void changes(
            String element, Function<CriteriaXml, List<C>> groups, Subject subject, Kind kind) {
        List<C> changes = all(blocks, groups);
        any(element, all(changes, x -> x.slots().any()), subject);
        specific(element, all(changes, x -> x.slots().enter()), Direction.ENTER, kind);
        specific(element, all(changes, x -> x.slots().exit()), Direction.EXIT, kind);
    }

    private void any(String element, List<TriggerXml> found, Subject subject) {
        one(element, found, x -> new Trigger.AnyChange(id(x.id), subject));
    }

    private void specific(String element, List<TriggerXml> found, Direction direction, Kind kind) {
        many(element, found, x -> new Trigger.Network(id(x.id), direction, new NetworkId(kind, x.text.trim())));
    }

    private <X> void one(String element, List<X> found, Function<X, Trigger> reader) {
        fields.one(element, found, reader).ifPresent(triggers::add);
    }

    private <X> void many(String element, List<X> found, Function<X, Trigger> reader) {
        checkCount(found);
        triggers.addAll(fields.many(element, found, MAX_TRIGGERS, reader));
    }

    private static void checkCount(List<?> triggers) {
        if (triggers.size() > MAX_TRIGGERS) {
            throw new IllegalArgumentException("a block of criteria has over " + MAX_TRIGGERS + " triggers");
        }
    }

    private static Trigger adaptive(AdaptiveXml xml) {
        AdaptiveXml.Slots inactive = xml.rrcInactive();
        return new Trigger.Adaptive(
                id(xml.id), pace(xml.normal()), inactive.isEmpty() ? Optional.empty() : Optional.of(pace(inactive)));
    }

    private static Trigger.Pace pace(AdaptiveXml.Slots xml) {
        return new Trigger.Pace(
                Duration.ofSeconds(number("MinPeriod", xml.minPeriod()).orElse(0)),
                number("MinDistance", xml.minDistance()),
                Duration.ofSeconds(
                        number("PersistencePeriod", xml.persistencePeriod()).orElse(0)),
                Duration.ofSeconds(
                        number("AdditionalTime", xml.additionalTime()).orElse(1)));
    }

    private static OptionalInt number(String element, List<TriggerXml> found) {
        List<String> texts = found.stream().map(x -> x.text).toList();
        return texts.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(Fields.integer(element, texts, 0, Integer.MAX_VALUE));
    }

    private static int positive(TriggerXml xml) {
        return Texts.integer(xml.text, 1, Integer.MAX_VALUE);
    }

    private static String id(@Nullable String id) {
        return id == null ? "" : Fields.within("TriggerId", () -> Texts.id(id.trim()));
    }

    private static <P extends Extensible<P>, E> List<E> all(List<P> parents, Function<P, List<E>> children) {
        return parents.stream()
                .flatMap(parent -> extended(parent, children).stream())
                .toList();
    }
}
