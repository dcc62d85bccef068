package org.mcxloc.cli.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.cli.common.Run;

class DecodeCommandTest {
    /** By TS 23.032 6.1: 45 degrees south is 2^23 + 2^22, and 90 degrees west is 2^24 - 2^22. */
    private static final String REPORT = """
            <?xml version="1.0" encoding="UTF-8"?>
            <location-info xmlns="urn:3gpp:ns:mcvideoLocationInfo:1.0">
            <Report ReportType="Emergency"><TriggerId>caf\u00e9</TriggerId><CurrentLocation><CurrentCoordinate>
            <longitude type="Normal"><threebytes>12582912</threebytes></longitude>
            <latitude type="Normal"><threebytes>12582912</threebytes></latitude>
            </CurrentCoordinate></CurrentLocation></Report></location-info>
            """;

    private static final String MESSAGE = """
            MESSAGE sip:location@mc.test SIP/2.0
            P-Asserted-Identity: <sip:device-1@ims.test>
            c: multipart/mixed;
             boundary="b"
            Content-Length: 1

            --b
            Content-Type: application/vnd.3gpp.mcvideo-info+xml

            <mcvideoinfo xmlns="urn:3gpp:ns:mcvideoInfo:1.0"><mcvideo-Params><mcvideo-access-token type="Normal">
            <mcvideoString>very-secret</mcvideoString></mcvideo-access-token></mcvideo-Params></mcvideoinfo>
            --b
            Content-Type: application/vnd.3gpp.mcvideo-location-info+xml

            """ + REPORT + "--b--\n";

    @TempDir
    Path directory;

    private Path file(String content) throws IOException {
        return Files.writeString(directory.resolve("input"), content);
    }

    private static void isTheReport(Run run) throws IOException {
        assertThat(run.json()).singleElement().satisfies(json -> {
            assertThat(json.get("service").asText()).isEqualTo("mcvideo");
            assertThat(json.get("kind").asText()).isEqualTo("report");
            assertThat(json.get("latitude").doubleValue()).isEqualTo(-45);
            assertThat(json.get("longitude").doubleValue()).isEqualTo(-90);
            assertThat(json.get("triggerIds").get(0).asText()).isEqualTo("caf\u00e9");
            assertThat(json.get("departures")).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
    void aDocumentOrAMessageReadsTheSameHoweverItWasSaved(String encoding) throws IOException {
        for (String text : List.of(
                REPORT,
                "\n" + REPORT,
                MESSAGE,
                MESSAGE.replace("\n", "\r\n"),
                MESSAGE.substring(MESSAGE.indexOf("--b")))) {
            isTheReport(Run.of(
                    "decode",
                    "--json",
                    Files.writeString(directory.resolve("input"), text, Charset.forName(encoding))));
        }
    }

    @Test
    void aMessageIsFoundInATraceAndKeepsItsLineNumbers() throws IOException {
        String trace = "\nU 192.0.2.1:5060 -> 192.0.2.2:5060\n" + MESSAGE.indent(4);
        isTheReport(Run.of("decode", "--json", file(trace)));
        isTheReport(Run.of("decode", "--json", file("---------- 08:00:00\nUDP message sent:\n\n" + MESSAGE)));
        assertThat(Run.of("decode", file(trace.replace("</latitude>", "</lat>")))
                        .refusal())
                .contains("input, line 21: ");
    }

    @Test
    void aSecondMessageIsNotPassedOver() throws IOException {
        assertThat(Run.of("decode", file(MESSAGE + MESSAGE)).refusal()).contains("line 22", "second SIP message");
    }

    @Test
    void aMessageInsideAThirdPartyRegisterIsNotASecondOne() throws IOException {
        String register =
                "REGISTER sip:as.test SIP/2.0\nContent-Type: message/sip\n\nREGISTER sip:ims.test SIP/2.0\n\n";
        assertThat(Run.of("decode", file(register)).status()).isZero();
    }

    @Test
    void aBodyWithAVagueTypeIsKnownByItsRoot() throws IOException {
        Run run = Run.of("decode", file("MESSAGE sip:location@mc.test SIP/2.0\nContent-Type: text/xml\n\n" + REPORT));
        assertThat(run.out())
                .contains("-45.000000, -90.000000", "should be application/vnd.3gpp.mcvideo-location-info+xml");
    }

    @Test
    void aLegacyEncodingMustBeDeclared() throws IOException {
        Path file = directory.resolve("input");
        isTheReport(
                Run.of("decode", "--json", Files.writeString(file, REPORT.replace("UTF-8", "ISO-8859-1"), ISO_8859_1)));
        assertThat(Run.of("decode", Files.writeString(file, REPORT, ISO_8859_1)).refusal())
                .contains("line 3", "UTF-8");
    }

    @Test
    void withNoFileItReadsStandardInput() throws IOException {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(REPORT.getBytes(UTF_8)));
        try {
            isTheReport(Run.of("decode", "--json"));
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void itShowsDegreesButNoTokenAndNoControlCharacter() throws IOException {
        Run run = Run.of(
                "decode", file(MESSAGE.replace("device-1", "\u001b[2J").replace("caf\u00e9", "a&#155;b&#8238;")));
        assertThat(run.out())
                .contains("MCVideo report", "-45.000000, -90.000000", "\\u001B[2J", "a\\u009Bb\\u202E")
                .doesNotContain("very-secret", "\u001b");
    }

    @Test
    void departuresAreListedAndFailOnlyAStrictRun() throws IOException {
        Path old = file(REPORT.replaceAll("</?threebytes>", ""));
        assertThat(Run.of("decode", "--json", old)
                        .json()
                        .get(0)
                        .get("departures")
                        .toString())
                .contains("line 4", "old dialect");
        assertThat(Run.of("decode", "--strict", old).status()).isEqualTo(1);
    }

    @Test
    void aConfigurationIsPutIntoWords() throws IOException {
        assertThat(Run.of("decode", Path.of(System.getProperty("mcxloc.root"), "docs/examples/patrol.xml"))
                        .out())
                .contains(
                        "MCPTT configuration",
                        "at least 10 s apart",
                        "moved: 200 m from the last report",
                        "No departures");
    }

    @Test
    void unreadableInputGetsItsNameLineAndCause() throws IOException {
        assertThat(Run.of("decode", file(REPORT.replace("</latitude>", "</lat>")))
                        .refusal())
                .contains("input, line 5: ")
                .hasLineCount(1);
        assertThat(Run.of("decode", file(MESSAGE.replace("</latitude>", "</lat>")))
                        .refusal())
                .contains("input, line 19: ");
        assertThat(Run.of("decode", file("<!DOCTYPE a [<!ENTITY b 'c'>]><a/>")).refusal())
                .contains("DOCTYPE");
        assertThat(Run.of("decode", file("<html/>")).refusal()).contains("root element");
        assertThat(Run.of("decode", file("")).refusal()).contains("is empty");
        assertThat(Run.of("decode", directory.resolve("absent")).refusal()).contains("absent: does not exist");
    }
}
