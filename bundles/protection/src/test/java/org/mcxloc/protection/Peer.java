package org.mcxloc.protection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.McId;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;

/** The other end of a hop. It writes and reads the protected forms with the JDK alone. */
final class Peer {
    static final McId ID = new McId("sip:alice@example.org");
    static final String KEY_NAME = "IAAAAQ==";
    static final ProtectionKey KEY = key(0x20000001, "000102030405060708090a0b0c0d0e0f");
    static final ProtectionKey OTHER_KEY = key(0x20000002, "ffeeddccbbaa99887766554433221100");
    static final String DSIG = "http://www.w3.org/2000/09/xmldsig#";

    /** Derived from {@link #KEY} for {@link #ID} by another implementation. */
    static final byte[] ENCRYPTING = HexFormat.of().parseHex("cc31ea68d22862176f98a52e5a80ae68");

    static final byte[] SIGNING = HexFormat.of().parseHex("91fdf6756fd52f67659100bbc7cb7bf6");

    private Peer() {}

    static Hop hop(boolean encrypt, boolean sign, ProtectionKey... keys) {
        return new Hop(List.of(keys), ID.uri(), true, encrypt, sign);
    }

    static String encrypt(String plaintext) throws GeneralSecurityException {
        byte[] iv = new byte[12];
        new SecureRandom().nextBytes(iv);
        byte[] rest = cipher(Cipher.ENCRYPT_MODE, ENCRYPTING, iv).doFinal(plaintext.getBytes(UTF_8));
        return base64(ByteBuffer.allocate(12 + rest.length).put(iv).put(rest).array());
    }

    static String decrypt(String cipherValue, byte[] key) throws GeneralSecurityException {
        byte[] sealed = Base64.getDecoder().decode(cipherValue);
        return new String(
                cipher(Cipher.DECRYPT_MODE, key, Arrays.copyOf(sealed, 12)).doFinal(sealed, 12, sealed.length - 12),
                UTF_8);
    }

    /** The canonical SignedInfo of a part. */
    static String signedInfo(String reference, Part part) throws GeneralSecurityException {
        return "<SignedInfo xmlns=\"" + DSIG + "\">"
                + "<CanonicalizationMethod Algorithm=\"http://www.w3.org/TR/2001/REC-xml-c14n-20010315\"></CanonicalizationMethod>"
                + "<SignatureMethod Algorithm=\"http://www.w3.org/2001/04/xmldsig-more#hmac-sha256\"></SignatureMethod>"
                + "<Reference URI=\"" + reference + "\">"
                + "<DigestMethod Algorithm=\"http://www.w3.org/2001/04/xmlenc#sha256\"></DigestMethod><DigestValue>"
                + base64(MessageDigest.getInstance("SHA-256").digest(part.content()))
                + "</DigestValue></Reference></SignedInfo>";
    }

    /** A Signature with a true HMAC over whatever the SignedInfo says. */
    static String signature(String signedInfo) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(SIGNING, "HmacSHA256"));
        return "<Signature xmlns=\"" + DSIG + "\">" + signedInfo + "<SignatureValue>"
                + base64(mac.doFinal(signedInfo.getBytes(UTF_8))) + "</SignatureValue><KeyInfo><KeyName>" + KEY_NAME
                + "</KeyName></KeyInfo></Signature>";
    }

    static Part signatures(String content) {
        return part(
                MediaTypes.SIGNATURES,
                "<signatures xmlns=\"urn:3gpp:ns:mcpttSignedDoc:1.0\">" + content + "</signatures>");
    }

    static Part part(String type, String content) {
        return new Part(type, content.getBytes(UTF_8));
    }

    static String text(Part part) {
        return new String(part.content(), UTF_8);
    }

    static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    static Path shared(String name) {
        Path path = Path.of(System.getProperty("mcxloc.shared", "absent")).resolve(name);
        assumeTrue(Files.exists(path), "needs the reference material in ../shared");
        return path;
    }

    private static Cipher cipher(int mode, byte[] key, byte[] iv) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, iv));
        return cipher;
    }

    private static ProtectionKey key(int id, String hex) {
        return new ProtectionKey(new Party.Client(ID), id, HexFormat.of().parseHex(hex));
    }
}
