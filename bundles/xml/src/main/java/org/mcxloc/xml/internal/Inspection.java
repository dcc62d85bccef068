package org.mcxloc.xml.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.mcxloc.model.McService;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Departure;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.XmlStreams;

/** Finds where a readable location document departs from the {@link Grammar}. */
public final class Inspection {
    private static final int MAX_DEPARTURES = 100;
    private static final Pattern TRIGGER =
            Pattern.compile("(Any|EnterSpecific|ExitSpecific).*|PeriodicReport|TravelledDistance|AddaptiveTrigger");
    private static final Map<String, String> ATTRIBUTES = Map.of("RequestID", "RequestId", "ReportId", "ReportID");

    private final XMLStreamReader reader;
    private final McService service;
    private final List<Departure> departures = new ArrayList<>();

    private Inspection(XMLStreamReader reader, McService service) {
        this.reader = reader;
        this.service = service;
    }

    /** The departures in the order of their lines. */
    public static List<Departure> of(Part part) throws BadBodyException {
        McService service = Cursor.location(part).service();
        try {
            XMLStreamReader reader = XmlStreams.reader(part);
            while (reader.getEventType() != XMLStreamConstants.START_ELEMENT) {
                reader.next();
            }
            Inspection inspection = new Inspection(reader, service);
            inspection.element("location-info", false);
            inspection.departures.sort(
                    Comparator.comparingInt(departure -> departure.line().orElse(0)));
            return inspection.departures;
        } catch (XMLStreamException e) {
            throw Woodstox.refusal(e);
        }
    }

    /** Inspects the element that has just started: {@code parent} itself, or its {@code anyExt}. */
    private void element(String parent, boolean inExtension) throws XMLStreamException {
        int line = line();
        Grammar.Rule rule = Grammar.of(parent);
        List<Grammar.Child> expected = inExtension ? rule.extensions() : rule.children();
        List<String> seen = new ArrayList<>();
        boolean hasText = false;
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                child(parent, inExtension, seen);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                hasText |= !reader.isWhiteSpace();
            }
        }
        if (hasText && !(rule.children().isEmpty() && rule.extensions().isEmpty())) {
            note(line, shown(parent) + " holds text directly, as in the old dialect, where it should hold an element");
        }
        for (Grammar.Child child : expected) {
            if (child.mandatory() && !seen.contains(child.name())) {
                note(line, shown(parent) + " lacks " + shown(child.name()) + ", which is mandatory");
            }
        }
    }

    private void child(String parent, boolean inExtension, List<String> seen) throws XMLStreamException {
        String spelling = reader.getLocalName();
        if (!service.locationNamespace().equals(reader.getNamespaceURI())) {
            skip();
            return;
        }
        String name = Objects.requireNonNullElse(Names.read(spelling), "");
        if (name.equals("anyExt")) {
            seen.add(name);
            element(parent, true);
            return;
        }
        Grammar.Rule rule = Grammar.of(parent);
        List<Grammar.Child> expected = inExtension ? rule.extensions() : rule.children();
        int place = place(expected, name);
        if (place >= 0) {
            if (!expected.get(place).repeats() && seen.contains(name)) {
                note(line(), spelling + " is repeated");
            } else if (!inExtension
                    && seen.stream().anyMatch(it -> it.equals("anyExt") || place(expected, it) > place)) {
                note(line(), spelling + " is out of order in " + shown(parent));
            }
        } else if (!inExtension && place(rule.extensions(), name) >= 0) {
            note(line(), spelling + " belongs in the anyExt of " + shown(parent));
        } else if (parent.equals("location-info") && name.equals("LocationFilter")) {
            note(line(), "LocationFilter belongs in the anyExt of Request");
        } else if (inExtension && place(rule.children(), name) >= 0) {
            note(line(), spelling + " belongs directly in " + shown(parent) + ", not in its anyExt");
        } else {
            note(line(), spelling + " is not an element of " + shown(parent));
            skip();
            return;
        }
        if (!seen.contains(name)) {
            seen.add(name);
        }
        if (!spelling.equals(shown(name))) {
            note(line(), spelling + " is spelt " + shown(name) + " in the schema");
        }
        attributes(parent, name);
        element(name, false);
    }

    private void attributes(String parent, String name) {
        ATTRIBUTES.forEach((variant, standard) -> {
            if (has(variant)) {
                note(line(), variant + " is spelt " + standard + " in the schema");
            }
        });
        if ((TRIGGER.matcher(name).matches() || parent.equals("McpttSignallingEvent")) && !has("TriggerId")) {
            note(line(), name + " lacks its TriggerId");
        }
        if ((name.equals("SaId") || name.equals("MbsfnAreaId")) && has("TriggerId")) {
            note(line(), name + " takes no TriggerId in a report");
        }
    }

    private boolean has(String attribute) {
        return reader.getAttributeValue("", attribute) != null;
    }

    private void skip() throws XMLStreamException {
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                skip();
            }
        }
    }

    private static int place(List<Grammar.Child> children, String name) {
        return children.stream().map(Grammar.Child::name).toList().indexOf(name);
    }

    private String shown(String name) {
        return Names.written(service, name);
    }

    private int line() {
        return reader.getLocation().getLineNumber();
    }

    private void note(int line, String text) {
        if (departures.size() < MAX_DEPARTURES) {
            departures.add(new Departure(OptionalInt.of(line), text));
        }
    }
}
