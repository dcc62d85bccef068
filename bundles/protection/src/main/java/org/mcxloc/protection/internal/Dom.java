package org.mcxloc.protection.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.DOMImplementation;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Makes the small DOM trees that Santuario works on. Nothing here parses: the codec's parser does. */
final class Dom {
    private static final DOMImplementation IMPLEMENTATION = implementation();

    private Dom() {}

    static Document document() {
        Document document = IMPLEMENTATION.createDocument(null, null, null);
        // Names come from constants or from a parser that has checked them.
        document.setStrictErrorChecking(false);
        return document;
    }

    /** The root of the whole document that a fresh reader gives, without comments. */
    static Element read(XMLStreamReader reader) throws XMLStreamException {
        Document document = document();
        Node parent = document;
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                parent = parent.appendChild(element(document, reader));
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                parent = parent.getParentNode();
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                parent.appendChild(document.createTextNode(reader.getText()));
            } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
                parent.appendChild(document.createProcessingInstruction(reader.getPITarget(), reader.getPIData()));
            }
        }
        reader.close();
        return document.getDocumentElement();
    }

    static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    private static Element element(Document document, XMLStreamReader reader) {
        Element element = document.createElementNS(
                reader.getNamespaceURI(), qualified(reader.getPrefix(), reader.getLocalName()));
        for (int i = 0; i < reader.getNamespaceCount(); i++) {
            String prefix = Objects.requireNonNullElse(reader.getNamespacePrefix(i), "");
            element.setAttributeNS(
                    XMLConstants.XMLNS_ATTRIBUTE_NS_URI,
                    prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix,
                    Objects.requireNonNullElse(reader.getNamespaceURI(i), ""));
        }
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            element.setAttributeNS(
                    reader.getAttributeNamespace(i),
                    qualified(reader.getAttributePrefix(i), reader.getAttributeLocalName(i)),
                    reader.getAttributeValue(i));
        }
        return element;
    }

    private static String qualified(@Nullable String prefix, String name) {
        return prefix == null || prefix.isEmpty() ? name : prefix + ":" + name;
    }

    private static DOMImplementation implementation() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("this Java has no DOM", e);
        }
    }
}
