package org.mcxloc.protection.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McService;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.ProtectionException;
import org.mcxloc.xml.protection.XmlStreams;

/**
 * Copies a document as a stream, and lets a subclass change elements on the way. Only the root's namespace is copied,
 * since the codec ignores the others, so the copy needs no prefixes.
 */
abstract class Rewriting {
    private static final Set<String> NAMESPACES = Stream.concat(
                    Stream.of(XmlStreams.RESOURCE_LISTS),
                    Arrays.stream(McService.values())
                            .flatMap(it -> Stream.of(it.locationNamespace(), it.infoNamespace())))
            .collect(Collectors.toUnmodifiableSet());

    private String namespace = "";
    private boolean changed;

    /** Whether it is a body that has anything to encrypt. */
    static boolean applies(Part part) {
        String type = part.mediaType();
        return MediaTypes.isLocation(type) || MediaTypes.isInfo(type) || type.equals(MediaTypes.RESOURCE_LISTS);
    }

    /** Copies the attributes and content of the element that has just started, whose start is written already. */
    abstract void body(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException, ProtectionException;

    /** Deals with an element of another namespace that has just started. */
    void foreign(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException, ProtectionException {
        skip(in);
    }

    /** Passes over the element that has just started. */
    static void skip(XMLStreamReader in) throws XMLStreamException {
        for (int event = in.next(); event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                skip(in);
            }
        }
    }

    /** The copy, or the part itself if nothing was changed or its root is not one of ours. */
    final Part rewrite(Part part) throws XMLStreamException, BadBodyException, ProtectionException {
        XMLStreamReader in = XmlStreams.reader(part);
        while (!in.isStartElement()) {
            in.next();
        }
        namespace = Objects.requireNonNullElse(in.getNamespaceURI(), "");
        if (!NAMESPACES.contains(namespace)) {
            return part;
        }
        StringWriter text = new StringWriter(1024);
        text.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        XMLStreamWriter out = XmlStreams.writer(text);
        out.writeStartElement(in.getLocalName());
        out.writeDefaultNamespace(namespace);
        body(in, out);
        out.writeEndElement();
        out.close();
        finish(in);
        if (!changed) {
            return part;
        }
        Part copy = new Part(part.mediaType(), text.toString().getBytes(UTF_8));
        return part.contentId().map(copy::withContentId).orElse(copy);
    }

    /** Copies from the reader's current event to the end of the enclosing element. */
    final void content(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException, ProtectionException {
        for (int event = in.getEventType(); event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                out.writeCharacters(in.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT && namespace.equals(in.getNamespaceURI())) {
                out.writeStartElement(in.getLocalName());
                body(in, out);
                out.writeEndElement();
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                foreign(in, out);
            }
        }
    }

    /** Copies the attributes that are in no namespace, but for one that the caller writes itself. */
    static void attributes(XMLStreamReader in, XMLStreamWriter out, String except) throws XMLStreamException {
        for (int i = 0; i < in.getAttributeCount(); i++) {
            String uri = in.getAttributeNamespace(i);
            if ((uri == null || uri.isEmpty()) && !in.getAttributeLocalName(i).equals(except)) {
                out.writeAttribute(in.getAttributeLocalName(i), in.getAttributeValue(i));
            }
        }
    }

    /** Checks what follows the root's end. */
    static void finish(XMLStreamReader in) throws XMLStreamException {
        while (in.hasNext()) {
            in.next();
        }
        in.close();
    }

    /** The URI of the resource-list entry that has just started, or null for any other element. */
    final @Nullable String entryUri(XMLStreamReader in) {
        boolean entry =
                namespace.equals(XmlStreams.RESOURCE_LISTS) && in.getLocalName().equals("entry");
        return entry ? in.getAttributeValue("", "uri") : null;
    }

    final String namespace() {
        return namespace;
    }

    final void markChanged() {
        changed = true;
    }
}
