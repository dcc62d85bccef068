package org.mcxloc.protection.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import javax.xml.stream.XMLStreamException;
import org.apache.xml.security.algorithms.MessageDigestAlgorithm;
import org.apache.xml.security.algorithms.SignatureAlgorithm;
import org.apache.xml.security.c14n.Canonicalizer;
import org.apache.xml.security.exceptions.XMLSecurityException;
import org.apache.xml.security.signature.XMLSignature;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.ProtectionException;
import org.mcxloc.xml.protection.XmlStreams;
import org.w3c.dom.Element;

/**
 * Signs and verifies body parts. Santuario canonicalises SignedInfo and computes its HMAC. References are matched to
 * parts here, so nothing that a sender names is ever fetched, and no digest of a body reaches Santuario's log.
 */
public final class Signatures {
    static final String DSIG = "http://www.w3.org/2000/09/xmldsig#";

    private static final String NAMESPACE = "urn:3gpp:ns:mcpttSignedDoc:1.0";
    private static final String HMAC = XMLSignature.ALGO_ID_MAC_HMAC_SHA256;
    private static final String DIGEST = MessageDigestAlgorithm.ALGO_ID_DIGEST_SHA256;
    private static final String CID = "cid:";
    private static final int MAX_BYTES = 128 * 1024;
    private static final Set<String> CANONICAL_FORMS = Set.of(
            Canonicalizer.ALGO_ID_C14N_OMIT_COMMENTS,
            Canonicalizer.ALGO_ID_C14N11_OMIT_COMMENTS,
            Canonicalizer.ALGO_ID_C14N_EXCL_OMIT_COMMENTS);

    private Signatures() {}

    /** The parts, each XML one under a new Content-ID, and then the part that holds their signatures. */
    public static List<Part> sign(List<Part> parts, NamedKey key) {
        List<Part> signed = new ArrayList<>();
        StringBuilder signatures = new StringBuilder();
        for (Part part : parts) {
            if (isXml(part)) {
                String id = Long.toHexString(UUID.randomUUID().getLeastSignificantBits()) + "@mcxloc";
                signed.add(part.withContentId(id));
                signatures.append(signature(id, part, key));
            } else {
                signed.add(part);
            }
        }
        if (!signatures.isEmpty()) {
            String document = "<signatures xmlns=\"" + NAMESPACE + "\">" + signatures + "</signatures>";
            signed.add(new Part(MediaTypes.SIGNATURES, document.getBytes(UTF_8)));
        }
        return List.copyOf(signed);
    }

    /** The parts without their signatures. Once there are any, or if they are required, each XML part needs one. */
    public static List<Part> verify(List<Part> parts, List<NamedKey> keys, boolean required)
            throws ProtectionException, BadBodyException {
        List<Part> bodies = new ArrayList<>();
        List<Part> signatures = new ArrayList<>();
        parts.forEach(part -> (part.mediaType().equals(MediaTypes.SIGNATURES) ? signatures : bodies).add(part));
        if (signatures.isEmpty() && !required) {
            return parts;
        }
        require(signatures.size() <= 1);
        Map<String, Part> unsigned = new HashMap<>();
        for (Part part : bodies) {
            Optional<String> id = part.contentId();
            require(id.isPresent() ? unsigned.put(id.get(), part) == null : !isXml(part));
        }
        for (Part part : signatures) {
            Element root = parse(part);
            require(NAMESPACE.equals(root.getNamespaceURI())
                    && root.getLocalName().equals("signatures"));
            for (Element signature : Dom.children(root)) {
                verify(signature, unsigned, keys);
            }
        }
        require(unsigned.values().stream().noneMatch(Signatures::isXml));
        return bodies;
    }

    /** Checks one signature, and takes its part off the list. */
    private static void verify(Element signature, Map<String, Part> unsigned, List<NamedKey> keys)
            throws ProtectionException {
        require(is(signature, "Signature"));
        List<Element> top = Dom.children(signature).size() == 2
                ? exactly(signature, "SignedInfo", "SignatureValue")
                : exactly(signature, "SignedInfo", "SignatureValue", "KeyInfo");
        List<Element> info = exactly(top.get(0), "CanonicalizationMethod", "SignatureMethod", "Reference");
        List<Element> reference = exactly(info.get(2), "DigestMethod", "DigestValue");
        String form = algorithm(info.get(0));
        require(CANONICAL_FORMS.contains(form)
                && algorithm(info.get(1)).equals(HMAC)
                && algorithm(reference.get(0)).equals(DIGEST));
        Optional<String> keyName = top.size() == 2
                ? Optional.empty()
                : Optional.of(text(exactly(top.get(2), "KeyName").get(0)));
        byte[] value = Base64Text.decode(text(top.get(1)));
        boolean authentic = false;
        try {
            for (NamedKey key : NamedKey.matching(keys, keyName)) {
                authentic |= MessageDigest.isEqual(mac(top.get(0), form, key), value);
            }
        } catch (XMLSecurityException e) {
            throw failure();
        }
        require(authentic);
        Part part = unsigned.remove(contentId(info.get(2).getAttribute("URI")));
        require(part != null && MessageDigest.isEqual(digest(part), Base64Text.decode(text(reference.get(1)))));
    }

    /** With the default namespace on Signature, SignedInfo has the same canonical form wherever it is put. */
    private static String signature(String id, Part part, NamedKey key) {
        String form = Canonicalizer.ALGO_ID_C14N_OMIT_COMMENTS;
        String start = "<Signature xmlns=\"" + DSIG + "\">";
        String signedInfo = "<SignedInfo><CanonicalizationMethod Algorithm=\"" + form + "\"></CanonicalizationMethod>"
                + "<SignatureMethod Algorithm=\"" + HMAC + "\"></SignatureMethod>"
                + "<Reference URI=\"" + CID + id + "\"><DigestMethod Algorithm=\"" + DIGEST + "\"></DigestMethod>"
                + "<DigestValue>" + Base64Text.encode(digest(part)) + "</DigestValue></Reference></SignedInfo>";
        try {
            Element signature = Dom.read(XmlStreams.reader(start + signedInfo + "</Signature>"));
            String value = Base64Text.encode(mac(Dom.children(signature).get(0), form, key));
            return start + signedInfo + "<SignatureValue>" + value + "</SignatureValue>" + "<KeyInfo><KeyName>"
                    + key.name() + "</KeyName></KeyInfo></Signature>";
        } catch (XMLStreamException | XMLSecurityException e) {
            throw new IllegalStateException("a signature could not be made", e);
        }
    }

    private static byte[] mac(Element signedInfo, String form, NamedKey key) throws XMLSecurityException {
        ByteArrayOutputStream canonical = new ByteArrayOutputStream(1024);
        Canonicalizer.getInstance(form).canonicalizeSubtree(signedInfo, canonical);
        SignatureAlgorithm algorithm = new SignatureAlgorithm(signedInfo.getOwnerDocument(), HMAC);
        algorithm.initSign(key.secret());
        algorithm.update(canonical.toByteArray());
        return algorithm.sign();
    }

    private static byte[] digest(Part part) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(part.content());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no SHA-256", e);
        }
    }

    private static Element parse(Part signatures) throws ProtectionException, BadBodyException {
        require(signatures.content().length <= MAX_BYTES);
        try {
            return Dom.read(XmlStreams.reader(signatures));
        } catch (XMLStreamException e) {
            throw XmlStreams.refusal(e);
        }
    }

    /** The Content-ID that a cid: URL names (RFC 2392). */
    private static String contentId(String reference) throws ProtectionException {
        require(reference.regionMatches(true, 0, CID, 0, CID.length()) && reference.indexOf('#') < 0);
        try {
            return new URI(reference).getSchemeSpecificPart();
        } catch (URISyntaxException e) {
            throw failure();
        }
    }

    /** The children, which must be just these. That shuts out transforms, objects and a truncated HMAC. */
    private static List<Element> exactly(Element parent, String... names) throws ProtectionException {
        List<Element> children = Dom.children(parent);
        require(children.size() == names.length);
        for (int i = 0; i < names.length; i++) {
            require(is(children.get(i), names[i]));
        }
        return children;
    }

    private static String algorithm(Element method) throws ProtectionException {
        exactly(method);
        return method.getAttribute("Algorithm");
    }

    private static String text(Element leaf) throws ProtectionException {
        exactly(leaf);
        return leaf.getTextContent();
    }

    private static boolean is(Element element, String name) {
        return DSIG.equals(element.getNamespaceURI()) && element.getLocalName().equals(name);
    }

    private static boolean isXml(Part part) {
        return part.mediaType().endsWith("+xml") || part.mediaType().endsWith("/xml");
    }

    private static void require(boolean condition) throws ProtectionException {
        if (!condition) {
            throw failure();
        }
    }

    private static ProtectionException failure() {
        return new ProtectionException(ProtectionException.Failure.INTEGRITY);
    }
}
