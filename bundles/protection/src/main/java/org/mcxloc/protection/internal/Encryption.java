package org.mcxloc.protection.internal;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.mcxloc.model.McService;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.ProtectionException;
import org.mcxloc.xml.protection.XmlStreams;

/** Encrypts the sensitive values of one body. */
public final class Encryption extends Rewriting {
    private static final Set<String> SENSITIVE = Stream.concat(
                    Stream.of(
                            "CurrentServingEcgi",
                            "NeighbouringEcgi",
                            "MbmsSaId",
                            "MbsfnArea",
                            "CurrentServingNcgi",
                            "CL_NeighbouringNcgi",
                            "CL_5GMbsfsaArea",
                            "CL_BearingAndSpeed",
                            "longitude",
                            "latitude",
                            "altitude",
                            "horizontalaccuracy",
                            "verticalaccuracy",
                            "associated-group-id"),
                    Arrays.stream(McService.values())
                            .flatMap(service -> Stream.of(
                                            "-access-token", "-request-uri", "-calling-user-id", "-client-id")
                                    .map(name -> service.token() + name)))
            .collect(Collectors.toUnmodifiableSet());

    private final ValueCipher cipher;

    private Encryption(ValueCipher cipher) {
        this.cipher = cipher;
    }

    /** The part with its sensitive values encrypted. */
    public static Part of(Part part, ValueCipher cipher) {
        try {
            return applies(part) ? new Encryption(cipher).rewrite(part) : part;
        } catch (XMLStreamException | BadBodyException | ProtectionException e) {
            // The cause is left out, since a parser's complaint may quote the body.
            throw new IllegalArgumentException("a part to be encrypted is not well-formed XML");
        }
    }

    @Override
    void body(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException, ProtectionException {
        if (SENSITIVE.contains(in.getLocalName())) {
            encrypt(in, out);
            return;
        }
        String uri = entryUri(in);
        attributes(in, out, uri == null ? "" : "uri");
        if (uri != null) {
            out.writeAttribute("uri", EncryptedUri.encrypt(uri, cipher));
            markChanged();
        }
        in.next();
        content(in, out);
    }

    private void encrypt(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException, ProtectionException {
        attributes(in, out, "type");
        if (in.next() == XMLStreamConstants.END_ELEMENT) {
            // A configuration asks for a field by an empty element of the same name.
            return;
        }
        // A writer wants a root, but the plaintext is only what lies within the element.
        StringWriter wrapped = new StringWriter();
        XMLStreamWriter plain = XmlStreams.writer(wrapped);
        plain.writeStartElement("x");
        plain.writeCharacters("");
        content(in, plain);
        plain.writeEndElement();
        plain.close();
        String plaintext = wrapped.getBuffer()
                .substring("<x>".length(), wrapped.getBuffer().length() - "</x>".length());
        out.writeAttribute("type", "Encrypted");
        new EncryptedData(Base64Text.encode(cipher.encrypt(plaintext)), Optional.of(cipher.keyName())).write(out);
        markChanged();
    }
}
