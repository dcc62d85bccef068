package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MimeTest {
    private static final String TWO_PARTS =
            "--b\r\nContent-Type: text/a\r\n\r\none\r\n--b\r\nContent-Type: Text/B; x=1\r\nContent-ID: <id@x>\r\n\r\ntwo\r\n--b--\r\n";

    @Test
    void aBodyThatIsNotMultipartGivesItself() throws Exception {
        Part part = part("text/plain", "hello");
        assertThat(Mime.split(part)).containsExactly(part);
        assertThat(Mime.join(List.of(part))).isSameAs(part);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1535, 1536, 1537, 100_000})
    void aPartOfAnySizeComesOutWhole(int size) throws Exception {
        String content = "0123456789".repeat(10_000).substring(0, size);
        Part body = part("multipart/mixed;boundary=b", TWO_PARTS.replace("one", content));
        assertThat(Mime.split(body).get(0).content()).isEqualTo(content.getBytes(ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"multipart/mixed;boundary=b", "Multipart/Related; type=\"a;b\"; BOUNDARY=\"b\""})
    void partsKeepTheirTypeIdAndExactBytes(String type) throws Exception {
        List<Part> parts = Mime.split(part(type, TWO_PARTS));
        assertThat(parts).extracting(Part::mediaType).containsExactly("text/a", "text/b");
        assertThat(parts).extracting(MimeTest::text).containsExactly("one", "two");
        assertThat(parts).extracting(Part::contentId).containsExactly(Optional.empty(), Optional.of("id@x"));
    }

    @Test
    void readsWhatSipToolsLeave() throws Exception {
        for (String body : List.of(
                TWO_PARTS.replace("\r\n", "\n"),
                "\r\n\r\n" + TWO_PARTS + "\r\n\r\n",
                "  " + TWO_PARTS.strip(),
                "preamble\r\n" + TWO_PARTS + "epilogue",
                TWO_PARTS.replace("--b\r\n", "--b \r\n"),
                TWO_PARTS.replace("Content-Type: ", "content-type:"),
                TWO_PARTS.replace("Content-Type: ", "Content-Type :\r\n "),
                TWO_PARTS.replace("\r\n\r\none", "\r\nContent-Transfer-Encoding: base64\r\n\r\nb25l"))) {
            List<Part> parts = Mime.split(mixed(body));
            assertThat(parts).as(body).extracting(MimeTest::text).containsExactly("one", "two");
            assertThat(parts).as(body).extracting(Part::mediaType).containsExactly("text/a", "text/b");
        }
    }

    @Test
    void aBodyThatIsCutAnywhereBeforeItsClosingBoundaryIsRefused() {
        for (int length = 0; length < TWO_PARTS.length() - 2; length++) {
            Part cut = mixed(TWO_PARTS.substring(0, length));
            assertThatThrownBy(() -> Mime.split(cut), "cut at %d", length)
                    .isInstanceOf(BadBodyException.class)
                    .hasMessageStartingWith("ill-formed multipart");
        }
    }

    @Test
    void refusalsNameTheirCause() {
        assertRefused(mixed(TWO_PARTS.replace("--b--", "")), "closing boundary");
        assertRefused(part("multipart/mixed", TWO_PARTS), "no boundary");
        assertRefused(mixed(TWO_PARTS.replace("Content-ID: <id@x>", "Content-Type: text/c")), "two Content-Type");
        assertRefused(mixed("--b\r\n\r\nx\r\n".repeat(65) + "--b--"), "over 64 parts");
        assertRefused(mixed("--b\r\nX: " + "x".repeat(40_000) + "\r\n\r\n\r\n--b--"), "headers");
    }

    @Test
    void fourLevelsAreReadAndFiveRefused() throws Exception {
        Part body = part("text/a", "core");
        for (int level = 1; level <= 4; level++) {
            body = Mime.join(List.of(body, part("text/b", "beside")));
        }
        assertThat(Mime.split(body))
                .hasSize(5)
                .first()
                .extracting(MimeTest::text)
                .isEqualTo("core");
        assertRefused(Mime.join(List.of(body, part("text/b", "beside"))), "over 4 levels");
    }

    @Test
    void writesTheSpellingThatMcopNeeds() {
        Part body = Mime.join(List.of(part("text/a", "one").withContentId("id@x\r\nEvil: 1")));
        assertThat(body.contentType()).isEqualTo("multipart/mixed;boundary=mcxloc-part");
        assertThat(text(body))
                .isEqualTo(
                        "--mcxloc-part\r\nContent-Type: text/a\r\nContent-ID: <id@x  Evil: 1>\r\n\r\none\r\n--mcxloc-part--\r\n");
    }

    @Property(tries = 300, seed = "1")
    void anyBytesSurviveJoinAndSplit(@ForAll("contents") String first, @ForAll("contents") String second)
            throws Exception {
        Part body = Mime.join(List.of(part("text/a", first), part("text/b", second)));
        assertThat(Mime.split(body)).extracting(MimeTest::text).containsExactly(first, second);
    }

    @Provide
    Arbitrary<String> contents() {
        return Arbitraries.of("\r", "\n", "\r\n", "--", "mcxloc-part", "x", "\0", "ÿ", " ", "y".repeat(4090))
                .list()
                .ofMaxSize(8)
                .map(pieces -> String.join("", pieces));
    }

    @Test
    void findsTheBodyOfAnEmbeddedRequest() throws Exception {
        String head = "REGISTER sip:ims.test SIP/2.0\r\nVia: SIP/2.0/UDP a.test\r\n";
        Part inner = Mime.requestBody(part("message/sip", head + "c: multipart/mixed;boundary=b\r\n\r\n" + TWO_PARTS))
                .orElseThrow();
        assertThat(Mime.split(inner)).hasSize(2);
        assertThat(Mime.requestBody(
                        part("message/sip", head + "Content-Type: multipart/mixed;boundary=b\r\n\r\n" + TWO_PARTS)))
                .map(MimeTest::text)
                .contains(TWO_PARTS);
        assertThat(Mime.requestBody(part("message/sip", head + "Content-Length: 0\r\n\r\n")))
                .isEmpty();
        assertThat(Mime.requestBody(part("message/sip", head.strip()))).isEmpty();
        assertThat(Mime.requestBody(part("message/sip", "SIP/2.0 200 OK\r\nc: text/a\r\n\r\nx")))
                .isEmpty();
        assertThatThrownBy(() -> Mime.requestBody(part("message/sip", "hello"))).isInstanceOf(BadBodyException.class);
    }

    private static void assertRefused(Part body, String cause) {
        assertThatThrownBy(() -> Mime.split(body))
                .isInstanceOf(BadBodyException.class)
                .hasMessageContaining(cause);
    }

    private static Part mixed(String content) {
        return part("multipart/mixed;boundary=b", content);
    }

    private static Part part(String type, String content) {
        return new Part(type, content.getBytes(ISO_8859_1));
    }

    private static String text(Part part) {
        return new String(part.content(), ISO_8859_1);
    }
}
