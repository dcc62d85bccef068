package org.mcxloc.xml.protection;

import java.io.Writer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.internal.Encodings;
import org.mcxloc.xml.internal.Woodstox;

/** Lends the codec's parser to {@link Protection}, so that both see the same document under the same limits. */
public final class XmlStreams {
    /** The host of a URI that is encrypted (TS 24.379 6.6.2.3.4). */
    public static final String ENCRYPTED_URI_HOST = "mc1-encryption.3gppnetwork.org";

    /** The namespace of resource lists. */
    public static final String RESOURCE_LISTS = "urn:ietf:params:xml:ns:resource-lists";

    /** The namespace of XML Encryption. */
    public static final String ENCRYPTION = "http://www.w3.org/2001/04/xmlenc#";

    private XmlStreams() {}

    /** A reader of the part in its own encoding. Its {@code next()} refuses a DOCTYPE and too deep a nesting. */
    public static XMLStreamReader reader(Part part) throws XMLStreamException, BadBodyException {
        return reader(Encodings.decode(part));
    }

    /** The same kind of reader, of text. */
    public static XMLStreamReader reader(String document) throws XMLStreamException {
        return Woodstox.reader(document);
    }

    /** A writer that declares only the namespaces that it is told to. */
    public static XMLStreamWriter writer(Writer out) throws XMLStreamException {
        return Woodstox.writer(out);
    }

    /** The refusal for what a reader threw. */
    public static BadBodyException refusal(XMLStreamException fault) {
        return Woodstox.refusal(fault);
    }

    /** Whether a URI has the encrypted form. */
    public static boolean isEncryptedUri(String uri) {
        String text = uri.strip();
        String end = "@" + ENCRYPTED_URI_HOST;
        return text.regionMatches(true, text.length() - end.length(), end, 0, end.length());
    }
}
