package org.mcxloc.itests.xml;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import com.code_intelligence.jazzer.mutation.annotation.WithLength;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.wire.Info;
import org.mcxloc.protection.SantuarioProtection;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.Targets;
import org.mcxloc.xml.internal.LocationMapping;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.mcxloc.xml.protection.ProtectionException;

/**
 * Whatever the bytes, a reader gives a value that can be written and read again, or a refusal of one line. The build
 * runs the seeds; with {@code JAZZER_FUZZ=1} and one method selected, Jazzer searches.
 */
class BodiesFuzzTest {
    private static final String XML = "application/xml";
    private static final String MULTIPART = "multipart/mixed;boundary=mcxloc-part";
    private static final Hop HOP = Bodies.hop("sip:engine-1@a.test", true, true);
    private static final Hop UNSIGNED = Bodies.hop("sip:engine-1@a.test", true, false);
    private static final Codec CODEC = new Codec(1);
    private static final Protection PROTECTION = new SantuarioProtection();

    static Stream<Arguments> location() {
        return Stream.concat(
                seeds(Bodies.TYPICAL_REPORT, Bodies.OLD_DIALECT, Bodies.REQUEST, Bodies.CONFIGURATION),
                Stream.of(Arguments.of((Object) Bodies.REQUEST.getBytes(UTF_16))));
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void location(byte @NotNull @WithLength(max = 4096) [] bytes) throws Exception {
        Part part = new Part(XML, bytes);
        Optional<Decoded<LocationInfo>> decoded = unlessRefused(() -> CODEC.readLocation(part));
        assertThat(unlessRefused(() -> new LocationMapping(1).readThroughJaxb(part)))
                .isEqualTo(decoded);
        if (decoded.isPresent()) {
            assertThat(CODEC.departures(part))
                    .hasSizeGreaterThanOrEqualTo(decoded.get().dropped().size());
            LocationInfo value = decoded.get().value();
            for (LocationInfo document : value instanceof Configuration whole ? whole.documents() : List.of(value)) {
                assertThat(CODEC.readLocation(CODEC.write(McService.MCVIDEO, document))
                                .value())
                        .hasSameClassAs(document);
            }
        }
    }

    static Stream<Arguments> info() {
        return seeds(Bodies.INFO, Bodies.INFO.replace("mcptt", "mcdata"));
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void info(byte @NotNull @WithLength(max = 4096) [] bytes) throws Exception {
        Optional<Decoded<Info>> decoded = unlessRefused(() -> CODEC.readInfo(new Part(XML, bytes)));
        if (decoded.isPresent()) {
            Info again = CODEC.readInfo(
                            CODEC.write(decoded.get().service(), decoded.get().value()))
                    .value();
            assertThat(again.requestUri()).isEqualTo(decoded.get().value().requestUri());
            assertThat(again.notice()).isEqualTo(decoded.get().value().notice());
        }
    }

    static Stream<Arguments> lists() {
        return seeds(Bodies.LIST);
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void lists(byte @NotNull @WithLength(max = 4096) [] bytes) throws Exception {
        Optional<Targets> targets = unlessRefused(() -> CODEC.readTargets(new Part(XML, bytes)));
        if (targets.isPresent()) {
            assertThat(CODEC.readTargets(CODEC.writeTargets(targets.get().ids()))
                            .ids())
                    .isEqualTo(targets.get().ids());
        }
    }

    static Stream<Arguments> multipart() {
        String inner = "Content-Type: multipart/related; boundary=\"b\"\r\n\r\n--b\r\nContent-ID: <a>\r\n"
                + "Content-Transfer-Encoding: base64\r\n\r\nb25l\r\n--b\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n=41\r\n--b--";
        return seeds(
                "--mcxloc-part\r\n" + inner + "\r\n--mcxloc-part--\r\n", "REGISTER sip:a.test SIP/2.0\r\n" + inner);
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void multipart(byte @NotNull @WithLength(max = 4096) [] bytes) throws Exception {
        Optional<Part> embedded = unlessRefused(() -> Mime.requestBody(new Part(MediaTypes.MESSAGE_SIP, bytes)))
                .flatMap(body -> body);
        Optional<List<Part>> parts = unlessRefused(() -> Mime.split(embedded.orElse(new Part(MULTIPART, bytes))));
        if (parts.isPresent()) {
            assertThat(Mime.split(Mime.join(parts.get())))
                    .map(Part::content)
                    .containsExactlyElementsOf(
                            parts.get().stream().map(Part::content).toList());
        }
    }

    static Stream<Arguments> protection() throws Exception {
        List<Part> parts = List.of(
                new Part(McService.MCPTT.infoType(), Bodies.INFO.getBytes(UTF_8)),
                new Part(MediaTypes.RESOURCE_LISTS, Bodies.LIST.getBytes(UTF_8)));
        return Stream.of(PROTECTION.seal(parts, UNSIGNED), PROTECTION.seal(parts.subList(1, 2), HOP))
                .map(bodies -> Arguments.of((Object) Mime.join(bodies).content()));
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void protection(byte @NotNull @WithLength(max = 4096) [] bytes) throws Exception {
        List<Part> parts =
                unlessRefused(() -> Mime.split(new Part(MULTIPART, bytes))).orElse(List.of());
        unlessRefused(() -> PROTECTION.keyId(parts));
        unlessRefused(() -> PROTECTION.open(parts, UNSIGNED))
                .ifPresent(opened -> assertThat(opened).map(Part::mediaType).doesNotContain(MediaTypes.SIGNATURES));
    }

    static Stream<Arguments> plaintext() {
        return seeds(
                "<threebytes>1</threebytes>",
                "<?xml version='1.0'?><p:threebytes xml:lang='en'>1</p:threebytes><!-- c -->");
    }

    /** A fuzzer cannot forge a tag, so here its bytes are encrypted with the right key. */
    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void plaintext(byte @NotNull [] bytes) throws Exception {
        ProtectionKey key = HOP.keys().get(0);
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key.secret(), "AES"));
        byte[] value = ByteBuffer.allocate(bytes.length + 28)
                .put(cipher.getIV())
                .put(cipher.doFinal(bytes))
                .array();
        String report = Bodies.TYPICAL_REPORT.replace(
                "<threebytes>4030002</threebytes>",
                "<EncryptedData xmlns:p='urn:3gpp:ns:mcpttLocationInfo:1.0' xmlns='http://www.w3.org/2001/04/xmlenc#'><CipherData><CipherValue>"
                        + Base64.getEncoder().encodeToString(value) + "</CipherValue></CipherData></EncryptedData>");
        List<Part> parts = List.of(new Part(McService.MCPTT.locationType(), report.getBytes(UTF_8)));
        Optional<Decoded<LocationInfo>> decoded = unlessRefused(() -> CODEC.readLocation(PROTECTION
                .open(parts, new Hop(List.of(key), "", false, false, false))
                .get(0)));
        decoded.ifPresent(
                opened -> assertThat(((Report) opened.value()).triggerIds()).containsExactly("periodic"));
    }

    private static <T> Optional<T> unlessRefused(Callable<T> reader) throws Exception {
        try {
            return Optional.of(reader.call());
        } catch (BadBodyException | ProtectionException refusal) {
            assertThat(refusal.getMessage()).matches("[ -~]{1,200}");
            return Optional.empty();
        }
    }

    private static Stream<Arguments> seeds(String... texts) {
        return Stream.of(texts).map(text -> Arguments.of((Object) text.getBytes(UTF_8)));
    }
}
