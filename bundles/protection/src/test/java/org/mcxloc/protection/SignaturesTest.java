package org.mcxloc.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcxloc.protection.Peer.KEY;
import static org.mcxloc.protection.Peer.OTHER_KEY;
import static org.mcxloc.protection.Peer.hop;
import static org.mcxloc.protection.Peer.signature;
import static org.mcxloc.protection.Peer.signatures;

import java.io.ByteArrayInputStream;
import java.util.List;
import javax.crypto.spec.SecretKeySpec;
import javax.xml.crypto.OctetStreamData;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.model.McService;
import org.mcxloc.model.wire.Info;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.mcxloc.xml.protection.ProtectionException;
import org.w3c.dom.NodeList;

class SignaturesTest {
    private final Protection protection = new SantuarioProtection();
    private final Codec codec = new Codec(1);
    private final Part body = codec.writeTargets(List.of(Peer.ID)).withContentId("<body@a.test>");
    private final Part other = codec.write(McService.MCDATA, Info.to(Peer.ID));
    private String signedInfo;

    @BeforeEach
    void describeTheBody() throws Exception {
        signedInfo = Peer.signedInfo("cid:body@a.test", body);
    }

    @Test
    void aTrueSignatureIsAcceptedAndRemoved() throws Exception {
        Part sdp = Peer.part("application/sdp", "v=0");
        for (String signature : List.of(
                signature(signedInfo),
                signature(signedInfo).replaceAll("<KeyInfo>.*</KeyInfo>", ""),
                signature(signedInfo)
                        .replace("></DigestMethod>", "/>")
                        .replace("<SignatureValue>", "\n<SignatureValue>\n"),
                signature(signedInfo.replace("body@", "body%40")),
                signature(signedInfo.replace("TR/2001/REC-xml-c14n-20010315", "2001/10/xml-exc-c14n#")))) {
            assertThat(protection.open(List.of(signatures(signature), body, sdp), hop(false, true, OTHER_KEY, KEY)))
                    .containsExactly(body, sdp);
        }
    }

    @Test
    void theJdkVerifiesWhatWeSign() throws Exception {
        List<Part> sent = Mime.split(Mime.join(protection.seal(List.of(body, other), hop(true, true, KEY))));
        NodeList signatures = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(sent.get(2).content()))
                .getElementsByTagNameNS(Peer.DSIG, "Signature");
        assertThat(signatures.getLength()).isEqualTo(2);
        for (int i = 0; i < 2; i++) {
            Part part = sent.get(i);
            DOMValidateContext context =
                    new DOMValidateContext(new SecretKeySpec(Peer.SIGNING, "HMAC"), signatures.item(i));
            context.setURIDereferencer((reference, unused) -> {
                assertThat(reference.getURI())
                        .isEqualTo("cid:" + part.contentId().orElseThrow());
                return new OctetStreamData(new ByteArrayInputStream(part.content()));
            });
            assertThat(XMLSignatureFactory.getInstance()
                            .unmarshalXMLSignature(context)
                            .validate(context))
                    .isTrue();
        }
        assertThat(codec.readInfo(protection.open(sent, hop(false, true, KEY)).get(1))
                        .value())
                .isEqualTo(Info.to(Peer.ID));
    }

    @Test
    void aPartyThatMustSignCannotLeaveItOut() throws Exception {
        assertFails(hop(false, true, KEY), body);
        assertFails(hop(false, true, KEY), other);
        assertFails(hop(false, true, KEY), body, signatures(""));
        assertThat(protection.open(List.of(body), hop(false, false, KEY))).containsExactly(body);
    }

    @Test
    void aChangedMissingOrExtraPartFails() throws Exception {
        Part signatures = signatures(signature(signedInfo));
        Part impostor = other.withContentId("body@a.test");
        assertFails(impostor, signatures);
        assertFails(signatures);
        assertFails(body, other, signatures);
        assertFails(body, other.withContentId("more@a.test"), signatures);
        assertFails(impostor, body, signatures);
        assertFails(body, impostor, signatures);
        assertFails(body, signatures, signatures);
    }

    @Test
    void anotherPartysKeyFails() throws Exception {
        Part signatures = signatures(signature(signedInfo));
        assertThat(protection.keyId(List.of(body, signatures))).hasValue(KEY.id());
        assertFails(hop(false, false, OTHER_KEY), body, signatures);
        assertFails(hop(false, false), body, signatures);
        assertFails(new Hop(List.of(KEY), "sip:engine-1@example.org", true, false, false), body, signatures);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hmac-sha256             | hmac-md5
            xmlenc#sha256           | xmlenc#sha512
            REC-xml-c14n-20010315   | REC-xml-c14n-20010315#WithComments
            </SignatureMethod>      | <HMACOutputLength>256</HMACOutputLength></SignatureMethod>
            <DigestMethod           | <Transforms></Transforms><DigestMethod
            </SignedInfo>           | <Reference URI="cid:x"></Reference></SignedInfo>
            cid:body@a.test         | body@a.test
            cid:body@a.test         | cid:body@a.test#x
            cid:body@a.test         | mid:body@a.test
            cid:body@a.test         | ''
            """)
    void anyOtherAlgorithmReferenceOrTransformFailsThoughTrulySigned(String from, String to) throws Exception {
        assertFails(body, signatures(signature(signedInfo.replace(from, to))));
    }

    @Test
    void aTruncatedHmacFails() throws Exception {
        for (int length : new int[] {0, 4, 24, 40}) {
            assertFails(
                    body,
                    signatures(signature(signedInfo).replaceAll("(<SignatureValue>[^<]{" + length + "})[^<]*", "$1")));
        }
    }

    @Test
    void aTrueSignedInfoCannotVouchForAForgedOne() throws Exception {
        Part impostor = other.withContentId("body@a.test");
        String forged = Peer.signedInfo("cid:body@a.test", impostor);
        String genuine = signature(signedInfo);
        for (String wrapped : List.of(
                genuine.replace(signedInfo, forged),
                genuine.replace(signedInfo, signedInfo + forged),
                genuine.replace(signedInfo, forged + signedInfo),
                genuine.replace(signedInfo, forged)
                        .replace("</Signature>", "<Object>" + signedInfo + "</Object></Signature>"),
                genuine.replace(signedInfo, forged).replace("<KeyName>", genuine + "<KeyName>"),
                "<wrapper>" + genuine + "</wrapper>")) {
            assertFails(impostor, signatures(wrapped));
        }
    }

    @Test
    void aSignaturesPartWithADoctypeIsABadBody() throws Exception {
        Part signatures =
                Peer.part(MediaTypes.SIGNATURES, "<!DOCTYPE a>" + Peer.text(signatures(signature(signedInfo))));
        assertThatThrownBy(() -> protection.open(List.of(body, signatures), hop(false, true, KEY)))
                .isInstanceOf(BadBodyException.class)
                .hasMessageContaining("DOCTYPE");
    }

    private void assertFails(Part... parts) {
        assertFails(hop(false, false, KEY), parts);
    }

    private void assertFails(Hop hop, Part... parts) {
        assertThatThrownBy(() -> protection.open(List.of(parts), hop))
                .isInstanceOf(ProtectionException.class)
                .hasMessage("integrity protection check failed")
                .hasNoCause();
    }
}
