package org.mcxloc.xml.internal;

import static org.mcxloc.xml.internal.jaxb.Extensible.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.McId;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Report;
import org.mcxloc.model.Velocity;
import org.mcxloc.xml.internal.jaxb.CurrentLocationXml;
import org.mcxloc.xml.internal.jaxb.Extensible;
import org.mcxloc.xml.internal.jaxb.PointXml;
import org.mcxloc.xml.internal.jaxb.ReportXml;
import org.mcxloc.xml.internal.jaxb.ValueXml;
import org.mcxloc.xml.protection.XmlStreams;

/** Maps a Report to the model and back. */
final class ReportMapping {
    private static final int MAX_TRIGGER_IDS = 64;
    private static final int MAX_NEIGHBOURS = 32;
    private static final int NORTH_POLE = (1 << 23) - 1;

    private ReportMapping() {}

    /** Takes whether the document has an XML declaration, since MCOP is known by the lack of one. */
    static Report read(ReportXml xml, boolean declared, Fields fields) {
        return new Report(
                isEmergency(xml),
                fields.read(
                                "ReportID",
                                xml,
                                x -> Fields.attribute(x.id, x.idVariant).map(Texts::id))
                        .flatMap(id -> id),
                fields.many("TriggerId", xml.triggerId, MAX_TRIGGER_IDS, id -> Texts.id(id.trim())),
                fields.one("reporting-uri", extended(xml, x -> x.reportingUri), ReportMapping::user),
                fields.one("CurrentLocation", xml.location, x -> location(x, declared, fields))
                        .orElse(Location.NONE));
    }

    static ReportXml write(Report report) {
        ReportXml xml = new ReportXml();
        xml.id = report.reportId().orElse(null);
        xml.type = report.emergency() ? "Emergency" : "NonEmergency";
        xml.triggerId.addAll(report.triggerIds());
        report.reportingUser().ifPresent(user -> xml.reportingUri.add(user.uri()));
        xml.location.add(write(report.location()));
        return xml;
    }

    private static boolean isEmergency(ReportXml xml) {
        String type = Objects.requireNonNullElse(xml.type, "").trim();
        boolean emergency = type.equalsIgnoreCase("Emergency");
        if (!emergency && !type.equalsIgnoreCase("NonEmergency")) {
            throw new IllegalArgumentException("ReportType must be Emergency or NonEmergency");
        }
        return emergency;
    }

    private static McId user(String uri) {
        if (XmlStreams.isEncryptedUri(uri)) {
            throw new IllegalArgumentException("it is encrypted");
        }
        return new McId(uri);
    }

    private static Location location(CurrentLocationXml xml, boolean declared, Fields fields) {
        List<NetworkId> serving = new ArrayList<>();
        fields.one("CurrentServingEcgi", xml.servingEcgi, ReportMapping::ecgi).ifPresent(serving::add);
        fields.one("CurrentServingNcgi", extended(xml, x -> x.servingNcgi), ReportMapping::ncgi)
                .ifPresent(serving::add);
        fields.one("MbmsSaId", xml.mbmsArea, x -> numbered(Kind.MBMS_SERVICE_AREA, Values.SA_ID, x))
                .ifPresent(serving::add);
        fields.one("MbsfnArea", xml.mbsfnArea, x -> numbered(Kind.MBSFN_AREA, Values.MBSFN_AREA_ID, x))
                .ifPresent(serving::add);
        fields.one(
                        "CL_5GMbsfsaArea",
                        extended(xml, x -> x.mbsArea),
                        x -> new NetworkId(Kind.MBS_AREA, Values.MBS_AREA_ID.read(x)))
                .ifPresent(serving::add);
        List<NetworkId> neighbours = new ArrayList<>(
                fields.many("NeighbouringEcgi", xml.neighbouringEcgi, MAX_NEIGHBOURS, ReportMapping::ecgi));
        neighbours.addAll(fields.many(
                "CL_NeighbouringNcgi", extended(xml, x -> x.neighbouringNcgi), MAX_NEIGHBOURS, ReportMapping::ncgi));
        return new Location(
                fields.one("CurrentCoordinate", xml.coordinate, x -> coordinate(x, declared, fields)),
                serving,
                neighbours,
                fields.one(
                        "CL_BearingAndSpeed",
                        extended(xml, x -> x.bearingAndSpeed),
                        x -> Velocity.fromHex(Values.BEARING_AND_SPEED.read(x))),
                fields.one("locTimestamp", extended(xml, x -> x.timestamp), Texts::instant),
                fields.one("FunctionalAlias", extended(xml, x -> x.functionalAlias), ReportMapping::alias),
                fields.one("InterRatType", extended(xml, x -> x.interRatType), ReportMapping::interRat));
    }

    private static Coordinate coordinate(PointXml xml, boolean declared, Fields fields) {
        Coordinate coordinate = PointMapping.coordinate(xml, fields);
        if (!declared && coordinate.point().latitudeCode() == NORTH_POLE) {
            throw new IllegalArgumentException(
                    "its latitude is ambiguous: MCOP writes the North Pole's code just south of the equator");
        }
        return coordinate;
    }

    private static NetworkId ecgi(ValueXml xml) {
        return new NetworkId(Kind.ECGI, Values.ECGI.read(xml));
    }

    private static NetworkId ncgi(ValueXml xml) {
        return new NetworkId(Kind.NCGI, Values.NCGI.read(xml));
    }

    private static NetworkId numbered(Kind kind, Values child, ValueXml xml) {
        NetworkId id = new NetworkId(kind, child.read(xml));
        boolean oldDialect = xml.type == null && xml.saId.isEmpty() && xml.mbsfnAreaId.isEmpty();
        if (oldDialect && id.number() == 0) {
            throw new IllegalArgumentException("the old dialect writes 0 when it knows no area");
        }
        return id;
    }

    private static String alias(String text) {
        String alias = Texts.id(text.trim());
        if (alias.isEmpty()) {
            throw new IllegalArgumentException("it is empty");
        }
        return alias;
    }

    private static InterRatChange interRat(String text) {
        return Arrays.stream(InterRatChange.values())
                .filter(change -> change.token().equalsIgnoreCase(text.trim()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it is none of the four changes"));
    }

    private static CurrentLocationXml write(Location location) {
        CurrentLocationXml xml = new CurrentLocationXml();
        Supplier<CurrentLocationXml> more = () -> Extensible.extension(xml, CurrentLocationXml::new);
        for (NetworkId id : location.serving()) {
            switch (id.kind()) {
                case ECGI -> xml.servingEcgi.add(Values.ECGI.write(id.value()));
                case NCGI -> more.get().servingNcgi.add(Values.NCGI.write(id.value()));
                case MBMS_SERVICE_AREA -> xml.mbmsArea.add(Values.SA_ID.write(id.value()));
                case MBSFN_AREA -> xml.mbsfnArea.add(Values.MBSFN_AREA_ID.write(id.value()));
                case MBS_AREA -> more.get().mbsArea.add(Values.MBS_AREA_ID.write(id.value()));
                case TRACKING_AREA, NR_TRACKING_AREA, PLMN -> {
                    // These fire triggers, but a report has no element for them.
                }
            }
        }
        for (NetworkId id : location.neighbours()) {
            if (id.kind() == Kind.ECGI) {
                xml.neighbouringEcgi.add(Values.ECGI.write(id.value()));
            } else {
                more.get().neighbouringNcgi.add(Values.NCGI.write(id.value()));
            }
        }
        location.coordinate().ifPresent(coordinate -> xml.coordinate.add(PointMapping.write(coordinate)));
        location.velocity().ifPresent(it -> more.get().bearingAndSpeed.add(Values.BEARING_AND_SPEED.write(it.toHex())));
        location.timestamp()
                .filter(Texts::isWritable)
                .ifPresent(it -> more.get().timestamp.add(it.toString()));
        location.functionalAlias().ifPresent(it -> more.get().functionalAlias.add(Texts.anyUri(it)));
        location.interRatChange().ifPresent(it -> more.get().interRatType.add(it.token()));
        return xml;
    }
}
