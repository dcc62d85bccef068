package org.mcxloc.cli.replay;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.mcxloc.cli.common.Input;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.settings.TextFiles;

/** Reads the {@code trkpt} elements of GPX 1.0 or 1.1, across all tracks and segments. */
final class GpxTrack {
    /** Converters write a list of fixes as a route or as waypoints, which serve when there is no track. */
    private static final List<String> KINDS = List.of("trkpt", "rtept", "wpt");

    private record Fix(String kind, int line, String latitude, String longitude, String time) {}

    private GpxTrack() {}

    static List<TrackPoint> read(Input input, TimeOptions options, Consumer<String> notes) {
        List<Fix> fixes;
        try {
            fixes = ofFirstKind(fixes(input), notes);
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNumber();
            throw input.fault(
                    line,
                    "is not well-formed XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""));
        }
        Times times = new Times(fixes.stream().map(Fix::time).toList(), options, notes);
        List<TrackPoint> points = new ArrayList<>();
        for (Fix fix : fixes) {
            try {
                points.add(new TrackPoint(
                        fix.line(),
                        times.read(fix.time()),
                        Location.of(Coordinate.of(Angles.point(fix.latitude(), fix.longitude()))),
                        false,
                        false,
                        List.of()));
            } catch (IllegalArgumentException e) {
                throw input.fault(fix.line(), e.getMessage());
            }
        }
        return points;
    }

    private static List<Fix> ofFirstKind(List<Fix> all, Consumer<String> notes) {
        for (String kind : KINDS) {
            List<Fix> fixes =
                    all.stream().filter(fix -> fix.kind().equals(kind)).toList();
            if (!fixes.isEmpty()) {
                if (!kind.equals(KINDS.get(0))) {
                    notes.accept("it has no trkpt, so each " + kind + " is used");
                }
                return fixes;
            }
        }
        return List.of();
    }

    private static List<Fix> fixes(Input input) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(input.xml()));
        List<Fix> fixes = new ArrayList<>();
        boolean atRoot = true;
        while (xml.hasNext()) {
            int event = xml.next();
            int line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.DTD) {
                throw input.fault(line, "has a DOCTYPE, which is not allowed");
            }
            if (event != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            if (atRoot && !xml.getLocalName().equals("gpx")) {
                throw input.fault(line, "is XML, but its root is " + Text.quoted(xml.getLocalName()) + " and not gpx");
            }
            atRoot = false;
            if (KINDS.contains(xml.getLocalName())) {
                fixes.add(new Fix(xml.getLocalName(), line, attribute(xml, "lat"), attribute(xml, "lon"), timeOf(xml)));
            }
        }
        return fixes;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return TextFiles.trim(Objects.requireNonNullElse(xml.getAttributeValue(null, name), ""));
    }

    /** Reads to the end of the point. A {@code time} deeper down belongs to an extension. */
    private static String timeOf(XMLStreamReader xml) throws XMLStreamException {
        String time = "";
        int depth = 1;
        while (depth > 0) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && depth == 1
                    && xml.getLocalName().equals("time")) {
                time = TextFiles.trim(xml.getElementText());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
            }
        }
        return time;
    }
}
