package org.mcxloc.protection.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Optional;
import org.apache.xml.security.encryption.DocumentSerializer;
import org.apache.xml.security.encryption.XMLCipher;
import org.apache.xml.security.exceptions.XMLSecurityException;
import org.jspecify.annotations.Nullable;
import org.mcxloc.xml.protection.ProtectionException;
import org.mcxloc.xml.protection.XmlStreams;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Encrypts and decrypts the values of one message with AES-128-GCM. Santuario is handed only an EncryptedData that is
 * made here, so a sender cannot steer it to another algorithm, a key of its own or a reference. Not thread-safe.
 */
public final class ValueCipher {
    static final String ALGORITHM = XMLCipher.AES_128_GCM;
    static final String CONTENT = XmlStreams.ENCRYPTION + "Content";
    static final int IV_BYTES = 12;

    private static final int TAG_BYTES = 16;

    private final List<NamedKey> keys;
    private @Nullable Engine engine;

    /** Made on first use, since many messages have nothing encrypted. */
    private record Engine(XMLCipher cipher, Element encryptedData, Node cipherValue) {}

    /** Takes the keys of the one party. */
    public ValueCipher(List<NamedKey> keys) {
        this.keys = keys;
    }

    /** The name of the key that {@link #encrypt} uses. */
    String keyName() {
        return keys.get(0).name();
    }

    /** A fresh IV, the ciphertext and the tag. */
    byte[] encrypt(String plaintext) {
        try {
            Engine at = engine();
            at.cipher().init(XMLCipher.ENCRYPT_MODE, keys.get(0).secret());
            return Base64Text.decode(at.cipher()
                    .encryptData(
                            at.encryptedData().getOwnerDocument(),
                            CONTENT,
                            new ByteArrayInputStream(plaintext.getBytes(UTF_8)))
                    .getCipherData()
                    .getCipherValue()
                    .getValue());
        } catch (Exception e) {
            throw new IllegalStateException("AES-GCM failed", e);
        }
    }

    /** The text, by the named key or else by whichever of the party's keys fits. */
    String decrypt(byte[] sealed, Optional<String> keyName) throws ProtectionException {
        if (sealed.length >= IV_BYTES + TAG_BYTES) {
            for (NamedKey key : NamedKey.matching(keys, keyName)) {
                Optional<String> plaintext = decrypt(sealed, key);
                if (plaintext.isPresent()) {
                    return plaintext.get();
                }
            }
        }
        throw failure();
    }

    static ProtectionException failure() {
        return new ProtectionException(ProtectionException.Failure.DECRYPTION);
    }

    private Optional<String> decrypt(byte[] sealed, NamedKey key) {
        try {
            Engine at = engine();
            at.cipherValue().setNodeValue(Base64Text.encode(sealed));
            at.cipher().init(XMLCipher.DECRYPT_MODE, key.secret());
            byte[] plaintext = at.cipher().decryptToByteArray(at.encryptedData());
            return Optional.of(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(plaintext)).toString());
        } catch (XMLSecurityException | CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private Engine engine() throws XMLSecurityException {
        if (engine == null) {
            Document document = Dom.document();
            Element data = child(document, document, "EncryptedData");
            child(document, data, "EncryptionMethod").setAttributeNS(null, "Algorithm", ALGORITHM);
            Element value = child(document, child(document, data, "CipherData"), "CipherValue");
            // Santuario's default serializer would look up a TransformerFactory each time. Neither is ever run here.
            XMLCipher cipher = XMLCipher.getInstance(new DocumentSerializer(true), ALGORITHM);
            engine = new Engine(cipher, data, value.appendChild(document.createTextNode("")));
        }
        return engine;
    }

    private static Element child(Document document, Node parent, String name) {
        return (Element) parent.appendChild(document.createElementNS(XmlStreams.ENCRYPTION, name));
    }
}
