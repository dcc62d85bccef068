package org.mcxloc.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcxloc.protection.Peer.KEY;
import static org.mcxloc.protection.Peer.OTHER_KEY;
import static org.mcxloc.protection.Peer.hop;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.mcxloc.xml.protection.ProtectionException;

class DecryptionTest {
    private static final String CODE = "<threebytes>4473924</threebytes>";
    private static final Point POINT = new Point(4473924, 5);
    private static final String OPTIONAL_PARTS =
            "<e:EncryptionMethod Algorithm=\"http://www.w3.org/2009/xmlenc11#aes128-gcm\"/>" + "<KeyInfo xmlns=\""
                    + Peer.DSIG + "\"><KeyName>" + Peer.KEY_NAME + "</KeyName></KeyInfo>";

    private final Protection protection = new SantuarioProtection();
    private final Codec codec = new Codec(1);

    @Test
    void opensThePublishedVectors() throws Exception {
        Map<String, String> vectors = Files.readAllLines(Peer.shared("spec/tables/vectors-xmlsec.tsv")).stream()
                .map(row -> row.split("\t", -1))
                .collect(Collectors.toMap(row -> row[0], row -> row[1]));
        assertThat(KEY.secret()).asHexString().isEqualToIgnoringCase(vectors.get("xpk_hex"));
        assertThat(Peer.ENCRYPTING).asHexString().isEqualToIgnoringCase(vectors.get("confidentiality_key_hex"));
        assertThat(Peer.SIGNING).asHexString().isEqualToIgnoringCase(vectors.get("integrity_key_hex"));
        assertThat(point(report(data(OPTIONAL_PARTS, vectors.get("element_CipherValue"))), KEY))
                .contains(POINT);
        Part list = list(vectors.get("uri_encrypted"));
        assertThat(codec.readTargets(list).encrypted()).isTrue();
        assertThat(protection.keyId(List.of(list))).hasValue(KEY.id());
        assertThat(codec.readTargets(open(list, KEY)).ids()).containsExactly(new McId(vectors.get("uri_plaintext")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CODE,
                "4473924",
                "<l:threebytes>4473924</l:threebytes>",
                "<threebytes xmlns=\"urn:3gpp:ns:mcpttLocationInfo:1.0\">4473924</threebytes>",
                "<?xml version=\"1.0\"?>\n" + CODE,
                "<o:threebytes>1</o:threebytes>" + CODE
            })
    void readsEachFormOfPlaintext(String plaintext) throws Exception {
        assertThat(point(report(data("", Peer.encrypt(plaintext))), KEY)).contains(POINT);
    }

    @Test
    void aValueMayBeLaidOutOverLines() throws Exception {
        String value = Peer.encrypt(CODE);
        String laidOut = "\n " + value.substring(0, 40) + "&#13;\n " + value.substring(40) + "\n";
        assertThat(point(report("\n <!-- c -->" + data(OPTIONAL_PARTS, laidOut) + "\n"), KEY))
                .contains(POINT);
    }

    @Test
    void eitherKeyOfARotationOpensItWithOrWithoutAName() throws Exception {
        assertThat(point(report(data("", Peer.encrypt(CODE))), OTHER_KEY, KEY)).contains(POINT);
        assertThat(point(report(data(OPTIONAL_PARTS, Peer.encrypt(CODE))), OTHER_KEY, KEY))
                .contains(POINT);
    }

    @Test
    void aKeyIsValidOnlyForItsOwnParty() throws Exception {
        Part report = report(data(OPTIONAL_PARTS, Peer.encrypt(CODE)));
        assertThat(protection.keyId(List.of(report))).hasValue(KEY.id());
        assertThat(point(report, KEY)).contains(POINT);
        assertFails(report, hop(false, false, OTHER_KEY));
        assertFails(report, hop(false, false));
        assertFails(report, new Hop(List.of(KEY), "sip:engine-1@example.org", true, false, false));
        assertFails(report, new Hop(List.of(KEY), Peer.ID.uri(), false, false, false));
    }

    @Test
    void everyDamagedOrShortenedValueFails() throws Exception {
        byte[] sealed = Base64.getDecoder().decode(Peer.encrypt(CODE));
        for (int i = 0; i < sealed.length; i++) {
            byte[] damaged = sealed.clone();
            damaged[i] ^= 1;
            assertFails(report(data("", Peer.base64(damaged))));
            assertFails(report(data("", Peer.base64(Arrays.copyOf(sealed, i)))));
        }
        assertFails(report(data("", "not base64!")));
    }

    @Test
    void onlyTheNamedAlgorithmAndFormAreAccepted() throws Exception {
        String good = data(OPTIONAL_PARTS, Peer.encrypt(CODE));
        assertFails(report(good.replace("aes128-gcm", "aes256-gcm")));
        assertFails(report(good.replace("2009/xmlenc11#aes128-gcm", "2001/04/xmlenc#aes128-cbc")));
        assertFails(report(good.replace(Peer.KEY_NAME, "IAAAAg==")));
        assertFails(report(good.replace("<e:EncryptedData ", "<e:EncryptedData Type=\"other\" ")));
        assertFails(report(good.replace("<KeyName>", "<e:EncryptedKey/><KeyName>")));
        assertFails(report(good.replace("<e:CipherValue>", "<e:CipherValue/><e:CipherValue>")));
        assertFails(report(good.replaceAll("<e:CipherValue>.*</e:CipherValue>", "<e:CipherReference URI=\"cid:x\"/>")));
    }

    @Test
    void plaintextCannotReachBeyondItsElement() throws Exception {
        for (String plaintext : List.of(
                CODE + "</l:latitude><l:latitude>" + CODE,
                CODE + "</x><x>",
                CODE + "</x><!--",
                "<threebytes>1",
                "<!DOCTYPE x [<!ENTITY a \"1\">]><threebytes>&a;</threebytes>",
                "&undeclared;",
                "<unbound:a/>",
                "\0",
                "<a>".repeat(70) + "</a>".repeat(70),
                data("", Peer.encrypt(CODE)))) {
            assertFails(report(data("", Peer.encrypt(plaintext))));
        }
    }

    @Test
    void aClearValueBesideOrInsteadOfAnEncryptedOneIsDropped() throws Exception {
        String clear = "<l:threebytes>1</l:threebytes>";
        assertThat(point(report(data("", Peer.encrypt(CODE)) + clear), KEY)).isEmpty();
        assertThat(point(report(clear + data("", Peer.encrypt(CODE))), KEY)).isEmpty();
        assertThat(point(report(clear), KEY)).isEmpty();
    }

    @Test
    void aMalformedEncryptedUriFails() throws Exception {
        String good = Peer.text(protection
                .seal(List.of(codec.writeTargets(List.of(Peer.ID))), hop(true, false, KEY))
                .get(0));
        for (String bad : List.of(
                good.replace("128-aes-gcm", "128-aes-cbc"),
                good.replace(";iv=", ";iv=AAAA"),
                good.replace(";iv=", ";x="),
                good.replace(";alg", ";iv=AAAA;alg"),
                good.replace("sip:", "sip:AAAA"),
                good.replace("sip:", ""))) {
            assertFails(Peer.part(MediaTypes.RESOURCE_LISTS, bad));
        }
    }

    @Test
    void aClearPartIsLeftAsItIsAndAnIllFormedOneRefused() throws Exception {
        Part clear = codec.writeTargets(List.of(Peer.ID));
        assertThat(open(clear)).isSameAs(clear);
        assertThat(protection.keyId(List.of(clear))).isEmpty();
        assertThatThrownBy(() -> open(report("<open>"), KEY)).isInstanceOf(BadBodyException.class);
    }

    private void assertFails(Part part) {
        assertFails(part, hop(false, false, KEY));
    }

    private void assertFails(Part part, Hop hop) {
        assertThatThrownBy(() -> protection.open(List.of(part), hop), "%s", Peer.text(part))
                .isInstanceOf(ProtectionException.class)
                .hasMessage("unable to decrypt XML content")
                .hasNoCause();
    }

    private Optional<Point> point(Part report, ProtectionKey... keys) throws Exception {
        Decoded<LocationInfo> decoded = codec.readLocation(open(report, keys));
        assertThat(decoded.encrypted()).isFalse();
        return ((Report) decoded.value()).location().point();
    }

    private Part open(Part part, ProtectionKey... keys) throws Exception {
        return protection.open(List.of(part), hop(false, false, keys)).get(0);
    }

    private static String data(String optionalParts, String value) {
        return "<e:EncryptedData xmlns:e=\"http://www.w3.org/2001/04/xmlenc#\">" + optionalParts
                + "<e:CipherData><e:CipherValue>" + value + "</e:CipherValue></e:CipherData></e:EncryptedData>";
    }

    private static Part report(String latitude) {
        return Peer.part(McService.MCPTT.locationType(), """
                <l:location-info xmlns:l="urn:3gpp:ns:mcpttLocationInfo:1.0" xmlns:o="urn:other">
                <l:Report ReportType="Emergency"><l:CurrentLocation><l:CurrentCoordinate>
                <l:longitude>5</l:longitude><l:latitude type="Encrypted">%s</l:latitude>
                </l:CurrentCoordinate></l:CurrentLocation></l:Report></l:location-info>""".formatted(latitude));
    }

    private static Part list(String uri) {
        return Peer.part(
                MediaTypes.RESOURCE_LISTS,
                "<resource-lists xmlns=\"urn:ietf:params:xml:ns:resource-lists\"><list><entry uri=\"" + uri
                        + "\"/></list></resource-lists>");
    }
}
