package org.mcxloc.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.UnmarshallerHandler;
import java.io.StringWriter;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.glassfish.jaxb.runtime.v2.ContextFactory;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.internal.jaxb.InfoXml;
import org.mcxloc.xml.internal.jaxb.LocationInfoXml;
import org.mcxloc.xml.internal.jaxb.ResourceListXml;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Runs JAXB. The context is built when this class is first used, which a report never causes. */
final class Binding {
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
    private static final JAXBContext CONTEXT = context();

    private Binding() {}

    /** Reads the whole document of a cursor that is at its root. */
    static <T> T unmarshal(Cursor cursor, Class<T> root) throws BadBodyException {
        try {
            UnmarshallerHandler handler = CONTEXT.createUnmarshaller().getUnmarshallerHandler();
            handler.setDocumentLocator(new LocatorImpl());
            handler.startDocument();
            feed(cursor, handler);
            handler.endDocument();
            cursor.finish();
            return root.cast(handler.getResult());
        } catch (JAXBException | SAXException e) {
            throw new IllegalStateException("JAXB refused a document although every field of the model is text", e);
        }
    }

    /** Writes a document in UTF-8, in a namespace and with each name as {@code spelling} gives it. */
    static byte[] marshal(Object root, String namespace, UnaryOperator<String> spelling) {
        StringWriter text = new StringWriter(1024);
        text.write(DECLARATION);
        try {
            XMLStreamWriter writer = Woodstox.writer(text);
            CONTEXT.createMarshaller().marshal(root, new Output(writer, namespace, spelling));
            writer.close();
        } catch (JAXBException | XMLStreamException e) {
            throw new IllegalStateException("the XML model could not be written", e);
        }
        return text.toString().getBytes(UTF_8);
    }

    private static void feed(Cursor cursor, UnmarshallerHandler handler) throws BadBodyException {
        String name = cursor.name();
        AttributesImpl attributes = new AttributesImpl();
        cursor.attributes((key, value) -> attributes.addAttribute("", key, key, "CDATA", value));
        try {
            handler.startElement("", name, name, attributes);
            // JAXB keeps only the last piece of an interrupted text, so it gets the text in one piece.
            char[] text = cursor.content(() -> feed(cursor, handler)).toCharArray();
            handler.characters(text, 0, text.length);
            handler.endElement("", name, name);
        } catch (SAXException e) {
            throw new IllegalStateException("JAXB refused an element although every field of the model is text", e);
        }
    }

    private static JAXBContext context() {
        try {
            // The factory is named, since a lookup would find the container's own JAXB, or none.
            return ContextFactory.createContext(
                    new Class<?>[] {LocationInfoXml.class, InfoXml.class, ResourceListXml.class}, Map.of());
        } catch (JAXBException e) {
            throw new IllegalStateException("the XML model is not valid JAXB", e);
        }
    }

    /** Puts what JAXB writes into a service's namespace and spelling. */
    private static final class Output extends DefaultHandler {
        private final XMLStreamWriter writer;
        private final String namespace;
        private final UnaryOperator<String> spelling;
        private boolean started;

        Output(XMLStreamWriter writer, String namespace, UnaryOperator<String> spelling) {
            this.writer = writer;
            this.namespace = namespace;
            this.spelling = spelling;
        }

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) throws SAXException {
            try {
                writer.writeStartElement(spelling.apply(name));
                if (!started) {
                    writer.writeDefaultNamespace(namespace);
                    started = true;
                }
                for (int i = 0; i < attributes.getLength(); i++) {
                    writer.writeAttribute(attributes.getLocalName(i), Texts.legal(attributes.getValue(i)));
                }
            } catch (XMLStreamException e) {
                throw new SAXException(e);
            }
        }

        @Override
        public void characters(char[] text, int start, int length) throws SAXException {
            try {
                if (length > 0) {
                    writer.writeCharacters(Texts.legal(new String(text, start, length)));
                }
            } catch (XMLStreamException e) {
                throw new SAXException(e);
            }
        }

        @Override
        public void endElement(String uri, String name, String qualified) throws SAXException {
            try {
                writer.writeEndElement();
            } catch (XMLStreamException e) {
                throw new SAXException(e);
            }
        }
    }
}
