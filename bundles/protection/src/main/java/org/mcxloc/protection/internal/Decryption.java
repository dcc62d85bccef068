package org.mcxloc.protection.internal;

import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.ProtectionException;
import org.mcxloc.xml.protection.XmlStreams;

/** Puts the plaintext in place of each EncryptedData and encrypted URI of one body. */
public final class Decryption extends Rewriting {
    private static final Pattern DECLARATION = Pattern.compile("\\A\\s*+<\\?xml\\s[^>]*+>");
    private static final Pattern PREFIX = Pattern.compile("[<\\s]([\\p{L}_][\\p{L}\\d_.-]*+):");

    private final ValueCipher cipher;
    private boolean inPlaintext;

    private Decryption(ValueCipher cipher) {
        this.cipher = cipher;
    }

    /** The part in clear. */
    public static Part of(Part part, ValueCipher cipher) throws ProtectionException, BadBodyException {
        try {
            return applies(part) ? new Decryption(cipher).rewrite(part) : part;
        } catch (XMLStreamException e) {
            throw XmlStreams.refusal(e);
        }
    }

    @Override
    void body(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException, ProtectionException {
        String uri = entryUri(in);
        if (uri != null && XmlStreams.isEncryptedUri(uri)) {
            attributes(in, out, "uri");
            out.writeAttribute("uri", EncryptedUri.decrypt(uri, cipher));
            markChanged();
            in.next();
        } else {
            String type = in.getAttributeValue("", "type");
            attributes(in, out, "type");
            in.next();
            if (type != null) {
                // A value that is only marked as encrypted keeps the mark, so that the codec drops it.
                out.writeAttribute("type", leadsToEncryptedData(in) ? "Normal" : type);
            }
        }
        content(in, out);
    }

    @Override
    void foreign(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException, ProtectionException {
        if (!EncryptedData.startsAt(in)) {
            skip(in);
            return;
        }
        if (inPlaintext) {
            throw ValueCipher.failure();
        }
        EncryptedData data = EncryptedData.read(in);
        String plaintext = cipher.decrypt(Base64Text.decode(data.cipherValue()), data.keyName());
        inPlaintext = true;
        try {
            // Parsed as a document of its own, the plaintext cannot close or open an element around it.
            XMLStreamReader fragment = XmlStreams.reader(wrapped(plaintext, in));
            fragment.next();
            fragment.next();
            content(fragment, out);
            finish(fragment);
        } catch (XMLStreamException e) {
            throw ValueCipher.failure();
        }
        inPlaintext = false;
        markChanged();
    }

    /** The plaintext in an element that gives it the parent's namespace, and the prefixes that it inherits. */
    private String wrapped(String plaintext, XMLStreamReader scope) {
        StringBuilder document =
                new StringBuilder("<x xmlns=\"").append(namespace()).append('"');
        if (plaintext.indexOf(':') >= 0) {
            PREFIX.matcher(plaintext)
                    .results()
                    .map(found -> found.group(1))
                    .distinct()
                    .forEach(prefix -> {
                        String uri = scope.getNamespaceURI(prefix);
                        if (uri != null && !uri.isEmpty() && !prefix.equals("xml") && !prefix.equals("xmlns")) {
                            boolean matters = uri.equals(namespace()) || uri.equals(XmlStreams.ENCRYPTION);
                            document.append(" xmlns:")
                                    .append(prefix)
                                    .append("=\"")
                                    .append(matters ? uri : "urn:other:" + prefix)
                                    .append('"');
                        }
                    });
        }
        String content =
                plaintext.contains("<?") ? DECLARATION.matcher(plaintext).replaceFirst("") : plaintext;
        return document.append('>').append(content).append("</x>").toString();
    }

    /** Passes over white space and comments, and says whether an EncryptedData comes next. */
    private static boolean leadsToEncryptedData(XMLStreamReader in) throws XMLStreamException {
        while (in.isWhiteSpace() || in.getEventType() == XMLStreamConstants.COMMENT) {
            in.next();
        }
        return in.isStartElement() && EncryptedData.startsAt(in);
    }
}
