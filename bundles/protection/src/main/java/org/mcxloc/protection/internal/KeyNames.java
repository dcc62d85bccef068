package org.mcxloc.protection.internal;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.XmlStreams;

/** Finds which key a message says that it used. */
public final class KeyNames {
    private KeyNames() {}

    /** The first XPK-ID in a KeyName or an encrypted URI. */
    public static OptionalInt first(List<Part> parts) throws BadBodyException {
        for (Part part : parts) {
            if (Rewriting.applies(part) || part.mediaType().equals(MediaTypes.SIGNATURES)) {
                byte[] id = Base64Text.decode(first(part).orElse(""));
                if (id.length == Integer.BYTES) {
                    return OptionalInt.of(ByteBuffer.wrap(id).getInt());
                }
            }
        }
        return OptionalInt.empty();
    }

    private static Optional<String> first(Part part) throws BadBodyException {
        try {
            XMLStreamReader reader = XmlStreams.reader(part);
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT) {
                    if (reader.getLocalName().equals("KeyName")) {
                        return Optional.of(reader.getElementText());
                    }
                    String uri = reader.getAttributeValue("", "uri");
                    if (uri != null && XmlStreams.isEncryptedUri(uri)) {
                        return EncryptedUri.keyName(uri);
                    }
                }
            }
            return Optional.empty();
        } catch (XMLStreamException e) {
            throw XmlStreams.refusal(e);
        }
    }
}
