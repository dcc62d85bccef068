package org.mcxloc.protection.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.mcxloc.xml.protection.ProtectionException;
import org.mcxloc.xml.protection.XmlStreams;

/**
 * The {@code xenc:EncryptedData} of TS 24.379 F.3.3, in which only the CipherValue is mandatory.
 *
 * @param cipherValue base64 of the IV, the ciphertext and the tag
 */
record EncryptedData(String cipherValue, Optional<String> keyName) {
    private static final String XENC = XmlStreams.ENCRYPTION;
    private static final Set<String> TYPES = Set.of(ValueCipher.CONTENT, XENC + "Element");

    /** Whether one has just started. */
    static boolean startsAt(XMLStreamReader reader) {
        return reader.getLocalName().equals("EncryptedData") && XENC.equals(reader.getNamespaceURI());
    }

    /** Reads one to its end. Another algorithm, a key or a reference inside it is a failure. */
    static EncryptedData read(XMLStreamReader reader) throws XMLStreamException, ProtectionException {
        String type = reader.getAttributeValue("", "Type");
        boolean acceptable = type == null || TYPES.contains(type);
        Map<String, String> texts = new HashMap<>();
        StringBuilder text = new StringBuilder();
        int open = 1;
        while (open > 0) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                open++;
                acceptable &= isAcceptable(reader, open);
                text.setLength(0);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open--;
                acceptable &= texts.put(reader.getLocalName(), text.toString()) == null;
                text.setLength(0);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        String value = texts.get("CipherValue");
        if (!acceptable || value == null) {
            throw ValueCipher.failure();
        }
        return new EncryptedData(value, Optional.ofNullable(texts.get("KeyName")));
    }

    /** Writes it with every optional part, so that the recipient need assume nothing. */
    void write(XMLStreamWriter writer) throws XMLStreamException {
        writer.writeStartElement("xenc", "EncryptedData", XENC);
        writer.writeNamespace("xenc", XENC);
        writer.writeAttribute("Type", ValueCipher.CONTENT);
        writer.writeEmptyElement("xenc", "EncryptionMethod", XENC);
        writer.writeAttribute("Algorithm", ValueCipher.ALGORITHM);
        if (keyName.isPresent()) {
            writer.writeStartElement("ds", "KeyInfo", Signatures.DSIG);
            writer.writeNamespace("ds", Signatures.DSIG);
            writer.writeStartElement("ds", "KeyName", Signatures.DSIG);
            writer.writeCharacters(keyName.get());
            writer.writeEndElement();
            writer.writeEndElement();
        }
        writer.writeStartElement("xenc", "CipherData", XENC);
        writer.writeStartElement("xenc", "CipherValue", XENC);
        writer.writeCharacters(cipherValue);
        writer.writeEndElement();
        writer.writeEndElement();
        writer.writeEndElement();
    }

    private static boolean isAcceptable(XMLStreamReader reader, int level) {
        boolean xenc = XENC.equals(reader.getNamespaceURI());
        return switch (reader.getLocalName()) {
            case "EncryptionMethod" ->
                xenc && level == 2 && ValueCipher.ALGORITHM.equals(reader.getAttributeValue("", "Algorithm"));
            case "CipherData" -> xenc && level == 2;
            case "CipherValue" -> xenc && level == 3;
            // The standard does not say which namespace these two are in.
            case "KeyInfo" -> level == 2;
            case "KeyName" -> level == 3;
            default -> false;
        };
    }
}
