package org.mcxloc.xml.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McService;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.XmlStreams;

/**
 * Walks a document as the model sees it: only the known elements of the root's namespace, under the model's names, and
 * only attributes in no namespace. JAXB and the streaming reader both read through it.
 */
public final class Cursor {
    /** More than a body of the default size can usefully hold; it bounds the memory of the model's objects. */
    private static final int MAX_ELEMENTS = 25_000;

    private static final Map<String, McService> LOCATION = by(McService::locationNamespace);
    private static final Map<String, McService> INFO = by(McService::infoNamespace);

    private final XMLStreamReader reader;
    private final String namespace;
    private final boolean declared;
    private String name;
    private String text = "";
    private int elements;
    private boolean encrypted;

    private Cursor(Part part) throws BadBodyException {
        try {
            reader = Woodstox.reader(Encodings.decode(part));
            declared = reader.getVersion() != null;
            while (reader.getEventType() != XMLStreamConstants.START_ELEMENT) {
                reader.next();
            }
        } catch (XMLStreamException e) {
            throw Woodstox.refusal(e);
        }
        namespace = Objects.requireNonNullElse(reader.getNamespaceURI(), "");
        name = Objects.requireNonNullElse(Names.read(reader.getLocalName()), "");
    }

    /** The media type that goes with a document's root. */
    public static Optional<String> mediaTypeOf(Part part) throws BadBodyException {
        String namespace = new Cursor(part).namespace;
        return Optional.ofNullable(LOCATION.get(namespace))
                .map(McService::locationType)
                .or(() -> Optional.ofNullable(INFO.get(namespace)).map(McService::infoType))
                .or(() -> Optional.of(MediaTypes.RESOURCE_LISTS)
                        .filter(type -> namespace.equals(XmlStreams.RESOURCE_LISTS)));
    }

    /** Reads a document of any kind to its end, only to find its faults. */
    public static void skim(Part part) throws BadBodyException {
        new Cursor(part).finish();
    }

    /** A cursor at the root of a location document. */
    static Cursor location(Part part) throws BadBodyException {
        return new Cursor(part).ofService(part, "location-info", LOCATION, "a location document");
    }

    /** A cursor at the root of an info body. */
    static Cursor info(Part part) throws BadBodyException {
        return new Cursor(part).ofService(part, "mcpttinfo", INFO, "an info body");
    }

    /** A cursor at the root of a resource list. */
    static Cursor lists(Part part) throws BadBodyException {
        Cursor cursor = new Cursor(part);
        if (!cursor.name.equals("resource-lists") || !cursor.namespace.equals(XmlStreams.RESOURCE_LISTS)) {
            throw new BadBodyException("the root element or its namespace is not that of a resource list");
        }
        return cursor;
    }

    /** The service of a location document or info body. */
    McService service() {
        return Objects.requireNonNull(LOCATION.getOrDefault(namespace, INFO.get(namespace)));
    }

    /** Whether the document starts with an XML declaration. */
    boolean declared() {
        return declared;
    }

    /** Whether EncryptedData has been met in a known element. */
    boolean encrypted() {
        return encrypted;
    }

    /** The element that has just started. */
    String name() {
        return name;
    }

    /** An attribute of the element that has just started. */
    @Nullable
    String attribute(String attribute) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(attribute) && isPlain(i)) {
                return reader.getAttributeValue(i);
            }
        }
        return null;
    }

    /** All the attributes of the element that has just started. */
    void attributes(BiConsumer<String, String> visitor) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (isPlain(i)) {
                visitor.accept(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
            }
        }
    }

    /** Moves to the start of the current element's next child, or else to its own end, and says which. */
    boolean nextChild() throws BadBodyException {
        text = "";
        StringBuilder pieces = null;
        try {
            while (true) {
                int event = reader.next();
                if (event == XMLStreamConstants.END_ELEMENT || (event == XMLStreamConstants.START_ELEMENT && enter())) {
                    text = pieces == null ? text : pieces.toString();
                    return event == XMLStreamConstants.START_ELEMENT;
                }
                if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                    if (text.isEmpty()) {
                        text = reader.getText();
                    } else {
                        pieces = (pieces == null ? new StringBuilder(text) : pieces).append(reader.getText());
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw Woodstox.refusal(e);
        }
    }

    /** Reads to the current element's end, and gives the text directly within it. */
    String content(Children children) throws BadBodyException {
        StringBuilder pieces = null;
        while (nextChild()) {
            if (!text.isEmpty()) {
                pieces = (pieces == null ? new StringBuilder() : pieces).append(text);
            }
            children.read();
        }
        return pieces == null ? text : pieces.append(text).toString();
    }

    /** The same, for an element whose children are of no interest. */
    String content() throws BadBodyException {
        return content(this::content);
    }

    /** Checks what follows the root's end. */
    void finish() throws BadBodyException {
        try {
            while (reader.hasNext()) {
                reader.next();
            }
            reader.close();
        } catch (XMLStreamException e) {
            throw Woodstox.refusal(e);
        }
    }

    /** Reads the child that has just started, to its end. */
    interface Children {
        void read() throws BadBodyException;
    }

    /** Takes up the element that has just started if it is known, and otherwise passes over it. */
    private boolean enter() throws XMLStreamException, BadBodyException {
        String local = reader.getLocalName();
        String known = namespace.equals(reader.getNamespaceURI()) ? Names.read(local) : null;
        if (known != null) {
            if (++elements > MAX_ELEMENTS) {
                throw new BadBodyException("the XML has over " + MAX_ELEMENTS + " elements");
            }
            name = known;
            return true;
        }
        encrypted |= local.equals("EncryptedData") && XmlStreams.ENCRYPTION.equals(reader.getNamespaceURI());
        int open = 1;
        while (open > 0) {
            int event = reader.next();
            open += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
        return false;
    }

    private boolean isPlain(int attribute) {
        String uri = reader.getAttributeNamespace(attribute);
        return uri == null || uri.isEmpty();
    }

    private Cursor ofService(Part part, String root, Map<String, McService> services, String what)
            throws BadBodyException {
        McService service = services.get(namespace);
        if (service == null || !name.equals(root)) {
            throw new BadBodyException("the root element or its namespace is not that of " + what);
        }
        McService labelled = MediaTypes.serviceOf(part.mediaType()).orElse(service);
        if (labelled != service) {
            throw new BadBodyException(
                    "the media type is of " + labelled.token() + " but the XML namespace is of " + service.token());
        }
        return this;
    }

    private static Map<String, McService> by(Function<McService, String> namespace) {
        return Arrays.stream(McService.values()).collect(Collectors.toUnmodifiableMap(namespace, service -> service));
    }
}
