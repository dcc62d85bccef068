package org.mcxloc.xml.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.internal.jaxb.Extensible;
import org.mcxloc.xml.internal.jaxb.LocationInfoXml;
import org.mcxloc.xml.internal.jaxb.RequestXml;

/** Maps a location document, and the Request in it, to the model and back. */
public final class LocationMapping {
    private final ConfigurationMapping configurations;

    /** Takes the unit of an arc's Radius. */
    public LocationMapping(int arcRadiusMetres) {
        configurations = new ConfigurationMapping(new AreaMapping(arcRadiusMetres));
    }

    /** Reads a report by the streaming reader, and any other document through JAXB. */
    public Decoded<LocationInfo> read(Part part) throws BadBodyException {
        Cursor cursor = Cursor.location(part);
        Optional<LocationInfoXml> report = ReportStream.read(cursor);
        return report.isPresent() ? map(report.get(), cursor) : readThroughJaxb(part);
    }

    /** Reads any document through JAXB. */
    public Decoded<LocationInfo> readThroughJaxb(Part part) throws BadBodyException {
        Cursor cursor = Cursor.location(part);
        return map(Binding.unmarshal(cursor, LocationInfoXml.class), cursor);
    }

    /** Writes a report directly, and any other document through JAXB. */
    public Part write(McService service, LocationInfo document) {
        return document instanceof Report report
                ? new Part(service.locationType(), ReportPrinter.print(service, ReportMapping.write(report)))
                : writeThroughJaxb(service, document);
    }

    /** Writes any document through JAXB. */
    public Part writeThroughJaxb(McService service, LocationInfo document) {
        LocationInfoXml root = new LocationInfoXml();
        if (document instanceof Report report) {
            root.report.add(ReportMapping.write(report));
        } else if (document instanceof Request request) {
            root.request.add(request(request));
        } else {
            root.configuration.add(configurations.write((Configuration) document));
        }
        return new Part(
                service.locationType(),
                Binding.marshal(root, service.locationNamespace(), name -> Names.written(service, name)));
    }

    private Decoded<LocationInfo> map(LocationInfoXml root, Cursor cursor) throws BadBodyException {
        if (root.report.size() + root.request.size() + root.configuration.size() != 1) {
            throw new BadBodyException("location-info must hold exactly one Configuration, Request or Report");
        }
        Fields fields = new Fields(cursor.encrypted());
        try {
            LocationInfo document;
            if (!root.report.isEmpty()) {
                document = ReportMapping.read(root.report.get(0), cursor.declared(), fields);
            } else if (!root.request.isEmpty()) {
                document = request(root, fields);
            } else {
                document = configurations.read(root.configuration.get(0), fields);
            }
            return fields.decoded(cursor.service(), document);
        } catch (IllegalArgumentException e) {
            throw new BadBodyException(String.valueOf(e.getMessage()));
        }
    }

    /** Nothing of a request is dropped: without its filter or its refresh it would ask for something else. */
    private static Request request(LocationInfoXml root, Fields fields) {
        RequestXml xml = root.request.get(0);
        String id = Fields.within(
                        "RequestId",
                        () -> Fields.attribute(xml.id, xml.idVariant).map(Texts::id))
                .orElseThrow(() -> new IllegalArgumentException("RequestId is missing"));
        String refresh = xml.refresh;
        Set<LocationFilter> filters = new HashSet<>();
        Extensible.extended(xml, x -> x.filter).forEach(filter -> filters.add(filter(filter, fields)));
        Extensible.extended(root, x -> x.filter).forEach(filter -> filters.add(filter(filter, fields)));
        return new Request(
                id,
                refresh != null && Fields.within("refresh", () -> Texts.flag(refresh)),
                Fields.atMostOne("LocationFilter", List.copyOf(filters)));
    }

    private static LocationFilter filter(RequestXml.Filter xml, Fields fields) {
        if (fields.encrypted()) {
            // Until it is decrypted it names no area, which lets nobody through.
            return new LocationFilter("", true);
        }
        return Fields.within("LocationFilter", () -> {
            String area = Fields.only("AreaIdentifier", xml.areaIdentifier).trim();
            String inside = Fields.only("AreaIn", xml.areaIn);
            return new LocationFilter(
                    Fields.within("AreaIdentifier", () -> Texts.id(area)),
                    Fields.within("AreaIn", () -> Texts.flag(inside)));
        });
    }

    private static RequestXml request(Request request) {
        RequestXml xml = new RequestXml();
        xml.id = request.requestId();
        xml.refresh = request.refresh() ? "true" : null;
        request.filter().ifPresent(filter -> {
            RequestXml.Filter written = new RequestXml.Filter();
            written.areaIdentifier.add(filter.areaId());
            written.areaIn.add(Boolean.toString(filter.inside()));
            Extensible.extension(xml, RequestXml::new).filter.add(written);
        });
        return xml;
    }
}
