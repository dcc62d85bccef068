package org.mcxloc.console.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.User;
import org.mcxloc.store.Sighting;

/** GPX 1.1, with one track for each service. A sighting with no coordinate has no place in it. */
final class GpxTrack implements TrackWriter {
    private final XMLStreamWriter xml;
    private @Nullable User current;

    GpxTrack(OutputStream out) throws IOException {
        try {
            xml = XMLOutputFactory.newDefaultFactory()
                    .createXMLStreamWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("gpx");
            xml.writeDefaultNamespace("http://www.topografix.com/GPX/1/1");
            xml.writeAttribute("version", "1.1");
            xml.writeAttribute("creator", "mcxloc");
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void write(Sighting sighting) throws IOException {
        Optional<Coordinate> coordinate = sighting.location().coordinate();
        if (coordinate.isEmpty()) {
            return;
        }
        try {
            if (!sighting.user().equals(current)) {
                startTrack(sighting.user());
            }
            point(sighting, coordinate.get());
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void finish() throws IOException {
        try {
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private void startTrack(User user) throws XMLStreamException {
        if (current != null) {
            xml.writeEndElement();
            xml.writeEndElement();
        }
        current = user;
        xml.writeStartElement("trk");
        element("name", user.id().uri());
        element("type", user.service().token());
        xml.writeStartElement("trkseg");
    }

    private void point(Sighting sighting, Coordinate coordinate) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement("trkpt");
        xml.writeAttribute("lat", Numbers.degrees(coordinate.point().latitude()));
        xml.writeAttribute("lon", Numbers.degrees(coordinate.point().longitude()));
        if (coordinate.altitudeMetres().isPresent()) {
            element("ele", Integer.toString(coordinate.altitudeMetres().getAsInt()));
        }
        element("time", sighting.time().toString());
        if (sighting.emergency()) {
            element("type", "emergency");
        }
        xml.writeEndElement();
    }

    private void element(String name, String text) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }
}
