package org.mcxloc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.NetworkId.Kind;

class IdentityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SIP:Engine-1@A.Test                 | sip:Engine-1@a.test
            sip:%65ngine-1@%41.test;user=phone  | sip:engine-1@a.test
            sip:a%2fb@a.test:5060?subject=x     | sip:a%2Fb@a.test:5060
            sip:+1555;npdi@[2001:DB8::1]        | sip:+1555;npdi@[2001:db8::1]
            tel:+1-(555).01%2D00;ext=1          | tel:+15550100
            tel:70-42;phone-context=A.test      | tel:7042;phone-context=a.test
            urn:fleet:Engine                    | urn:fleet:Engine
            """)
    void spellingsOfOneUriAreEqual(String given, String canonical) {
        assertThat(new Impu(" " + given + "\n").uri()).isEqualTo(canonical);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "engine-1",
                "sip:",
                "sip:@a.test",
                "sip:a@",
                "sip:a@:5060",
                "sip:a@b@c",
                "sip:a b@c",
                "sip:a%4@b",
                "sip:a@b\r\nX: y",
                "sip:a@\u212A.test",
                "tel:--",
                "1x:a",
                "sip://[",
                "<sip:a@b>"
            })
    void whatIsNoUriIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> new McId(text)).withMessageStartingWith("an MC ID");
    }

    @ParameterizedTest
    @CsvSource({"sip:a@a.test:5060, a.test", "sip:a:b@[::1]:5060, [::1]", "sip:A.test, a.test"})
    void theDomainIsTheHostAlone(String uri, String domain) {
        assertThat(new McId(uri).domain()).isEqualTo(domain);
    }

    @Property(tries = 5000, seed = "1")
    void aStoredIdentityReadsBackAsItself(@ForAll("uris") String text) {
        McId id;
        try {
            id = new McId(text);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageStartingWith("an MC ID");
            return;
        }
        assertThat(new McId(id.uri())).isEqualTo(id);
    }

    @Provide
    Arbitrary<String> uris() {
        return Combinators.combine(
                        Arbitraries.of("sip:", "TEL:", "urn:"),
                        Arbitraries.of(
                                        "a", "B", "1", "+", "@", ":", ";", "?", "/", "-", "%41", "%2d", "%2f", "%25",
                                        "[", "]")
                                .list()
                                .ofMaxSize(6))
                .as((scheme, pieces) -> scheme + String.join("", pieces));
    }

    @Test
    void aCellKnowsItsNetworkAndNumber() {
        NetworkId cell = new NetworkId(Kind.ECGI, "2140070000101000011011001011000011");
        assertThat(cell.plmn()).contains(new NetworkId(Kind.PLMN, "214007"));
        assertThat(cell.number()).isEqualTo(0xA1B2C3);
        assertThat(new NetworkId(Kind.MBS_AREA, "abcdef")).isEqualTo(new NetworkId(Kind.MBS_AREA, "ABCDEF"));
        assertThat(new NetworkId(Kind.MBSFN_AREA, "007").value()).isEqualTo("7");
    }

    @ParameterizedTest
    @CsvSource({
        "ECGI, 000",
        "PLMN, 21407",
        "PLMN, ٢١٤٠٠٧",
        "NR_TRACKING_AREA, 12345",
        "MBSFN_AREA, 256",
        "MBMS_SERVICE_AREA, -1",
        "TRACKING_AREA, 2140072222222222222222"
    })
    void aNetworkIdOfTheWrongFormIsRefused(Kind kind, String value) {
        assertThatIllegalArgumentException().isThrownBy(() -> new NetworkId(kind, value));
    }
}
