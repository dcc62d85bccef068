package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.mcxloc.xml.Xml.COORDINATE;
import static org.mcxloc.xml.Xml.NAMESPACE;
import static org.mcxloc.xml.Xml.assertRefused;
import static org.mcxloc.xml.Xml.document;
import static org.mcxloc.xml.Xml.location;
import static org.mcxloc.xml.Xml.read;
import static org.mcxloc.xml.Xml.report;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.McService;
import org.mcxloc.model.Request;

/** What every document must be, whatever it says. */
class ParsingTest {
    private static final String ACCENTED = document("<Request RequestId='é'/>");
    private static final Request ACCENTED_REQUEST = new Request("é", false, Optional.empty());

    private final Codec codec = new Codec(1);

    @ParameterizedTest
    @ValueSource(
            strings = {"<!DOCTYPE a>", "<!DOCTYPE a [<!ENTITY b 'c'>]>", "<!-- c --><!DOCTYPE a SYSTEM 'absent.dtd'>"})
    void anyDoctypeIsRefused(String doctype) {
        assertRefused(report("").replace("?>", "?>" + doctype), "DOCTYPE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<anyExt>", "<unknown>", "<a xmlns='urn:other'>"})
    void sixtyFourLevelsAreReadAndOneMoreRefusedAlsoWhereIgnored(String start) throws Exception {
        String end = start.replaceAll("<(\\w+).*", "</$1>");
        assertThat(location(read(report(COORDINATE + start.repeat(61) + end.repeat(61))))
                        .point())
                .isPresent();
        assertRefused(report(start.repeat(62) + end.repeat(62)), "over 64 levels");
        assertRefused(
                document("<Request RequestId='a'>" + start.repeat(63) + end.repeat(63) + "</Request>"),
                "over 64 levels");
    }

    @Test
    void illFormedXmlIsRefusedWhereverTheFaultIs() {
        String good = report(COORDINATE);
        for (String bad : List.of(
                "",
                " \r\n",
                "hello",
                good + "<more/>",
                good + "text",
                good.substring(0, good.length() - 1),
                report("<x>&nope;</x>"),
                report("<x><!-- -- --></x>"),
                report("<x a='1' a='2'/>"),
                report("<p:x/>"),
                report("<x>\u0001</x>"))) {
            assertRefused(bad, "ill-formed XML");
        }
    }

    @Test
    void aRefusalGivesTheLineAndQuotesNoText() {
        BadBodyException refusal =
                catchThrowableOfType(BadBodyException.class, () -> read("\r\n" + report("\n\n<x>&secret;</x>")));
        assertThat(refusal.line()).hasValue(4);
        assertThat(refusal.getMessage()).doesNotContain("secret").hasLineCount(1);
    }

    @Test
    void theRootAndTheMediaTypeMustAgree() throws Exception {
        assertRefused(report("").replace("mcptt", "mcvideo"), "media type is of mcptt");
        assertRefused(report("").replace(NAMESPACE, ""), "namespace");
        assertRefused(report("").replace("location-info", "other"), "root element");
        Part misprint = new Part(
                "application/vnd.3gpp.location-info+xml",
                report("").replace("mcptt", "mcdata").getBytes(UTF_8));
        assertThat(MediaTypes.isLocation(misprint.mediaType())).isTrue();
        assertThat(codec.readLocation(misprint).service()).isEqualTo(McService.MCDATA);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-8, false", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true", "UTF-16BE, false"
    })
    void unicodeIsKnownByItsBytesWhateverSurroundsIt(String charset, boolean mark) throws Exception {
        for (String padding : List.of("", "\n", "\r\n", "\r\n\r\n")) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.writeBytes(((mark ? "\uFEFF" : "") + padding + ACCENTED + padding).getBytes(charset));
            bytes.writeBytes(padding.getBytes(US_ASCII));
            assertThat(codec.readLocation(new Part("text/xml", bytes.toByteArray()))
                            .value())
                    .isEqualTo(ACCENTED_REQUEST);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'', ISO-8859-1, ISO-8859-1",
        "';Charset=\"iso-8859-1\"', UTF-8, ISO-8859-1",
        "'; charset=utf-8', ISO-8859-1, UTF-8",
        "'', utf-16, UTF-8"
    })
    void theCharsetParameterOutranksTheDeclaration(String parameter, String declared, String actual) throws Exception {
        byte[] bytes = ACCENTED.replace("?>", " encoding='" + declared + "'?>").getBytes(actual);
        assertThat(codec.readLocation(new Part("text/xml" + parameter, bytes)).value())
                .isEqualTo(ACCENTED_REQUEST);
    }

    @Test
    void bytesThatAreNotOfTheirEncodingAreRefused() {
        byte[] bytes = ACCENTED.getBytes(ISO_8859_1);
        assertThatThrownBy(() -> codec.readLocation(new Part("text/xml", bytes)))
                .hasMessageContaining("not UTF-8");
        assertThatThrownBy(() -> codec.readLocation(new Part("text/xml;charset=x?", bytes)))
                .hasMessageContaining("unknown");
    }

    @Test
    void onlyElementsThatTakeMemoryAreCounted() throws Exception {
        assertRefused(report("<anyExt/>".repeat(25_000)), "over 25000 elements");
        assertThat(location(read(report("<x/> ".repeat(100_000) + COORDINATE))).point())
                .isPresent();
    }
}
