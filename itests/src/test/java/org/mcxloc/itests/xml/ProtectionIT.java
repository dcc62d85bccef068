package org.mcxloc.itests.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.protection.SantuarioProtection;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;

/** Protection through the real server, where each bundle has only its own class path. */
class ProtectionIT {
    private static final User SEALED = User.radio("sealed");
    private static final User SIGNER = User.radio("signer");
    private static final User TAMPERED = User.radio("tampered");
    private static final User ROTATING = User.radio("rotating");
    private static final User SECURE_CONTROL = User.dispatcher("secure-control");
    private static final User CONTROL = User.dispatcher("control");
    private static final double LATITUDE = -33.9;
    private static final double LONGITUDE = 151.2;
    private static final String LATITUDE_CODE = Integer.toString(Body.latitudeCode(LATITUDE));
    private static final String NEXT = "sip:next-key@mc.a.test";

    private static Testbed bed;

    private final Protection protection = new SantuarioProtection();
    private final Codec codec = new Codec(1);

    @BeforeAll
    static void start(@TempDir Path directory) {
        bed = new Testbed(directory)
                .users(SEALED, SIGNER, TAMPERED, ROTATING, SECURE_CONTROL, CONTROL)
                .write(
                        "keys.csv",
                        "party,key_id,key,protection",
                        Bodies.keyRow(SEALED.mcId(), "encrypt"),
                        Bodies.keyRow(SIGNER.mcId(), "sign"),
                        Bodies.keyRow(TAMPERED.mcId(), "encrypt"),
                        Bodies.keyRow(ROTATING.mcId(), "encrypt"),
                        Bodies.keyRow(NEXT, "encrypt").replace("next-key", "rotating"),
                        Bodies.keyRow(SECURE_CONTROL.mcId(), "encrypt sign"));
        bed.start();
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcptt", "mcvideo", "mcdata"})
    void aReportIsProtectedAgainWithTheRequestersOwnKey(String service) throws Exception {
        Hop control = Bodies.hop(SECURE_CONTROL.mcId(), true, true);
        assertThat(bed.send(SEALED, service, encrypted(SEALED, Body.report(service, LATITUDE, LONGITUDE)))
                        .status())
                .isEqualTo(200);
        Body request = sealed(control, Body.targets(SEALED.mcId()), Body.request(service, "r1", false));
        assertThat(bed.send(SECURE_CONTROL, service, request).status()).isEqualTo(200);

        SipText answer = bed.core().take(SECURE_CONTROL.impu());
        assertThat(answer.body()).doesNotContain(LATITUDE_CODE);
        List<Part> parts =
                Mime.split(new Part(answer.header("Content-Type"), answer.body().getBytes(UTF_8)));
        Part location = protection.open(parts, control).stream()
                .filter(part -> MediaTypes.isLocation(part.mediaType()))
                .findFirst()
                .orElseThrow();
        assertThat(((Report) codec.readLocation(location).value()).location().point())
                .contains(Point.ofDegrees(LATITUDE, LONGITUDE));
        assertThat(bed.log())
                .doesNotContain(LATITUDE_CODE)
                .doesNotContainIgnoringCase(
                        HexFormat.of().formatHex(control.keys().get(0).secret()));
    }

    @Test
    void anotherUsersKeyGets140AndChangesNothing() throws Exception {
        assertThat(bed.send(TAMPERED, "mcptt", encrypted(TAMPERED, Body.report("mcptt", LATITUDE, LONGITUDE)))
                        .status())
                .isEqualTo(200);
        assertRefused(
                bed.send(TAMPERED, "mcptt", encrypted(SEALED, Body.report("mcptt", 1, 1))),
                "140 unable to decrypt XML content");
        assertRefused(
                bed.send(CONTROL, "mcptt", encrypted(SEALED, Body.report("mcptt", 1, 1))),
                "140 unable to decrypt XML content");
        assertStored(TAMPERED);
    }

    @Test
    void aMissingOrBrokenSignatureGets139AndChangesNothing() throws Exception {
        Hop hop = Bodies.hop(SIGNER.mcId(), false, true);
        Body signed = sealed(hop, Body.report("mcptt", LATITUDE, LONGITUDE));
        assertThat(bed.send(SIGNER, "mcptt", signed).status()).isEqualTo(200);
        assertRefused(
                bed.send(SIGNER, "mcptt", new Body(signed.type(), signed.text().replace(LATITUDE_CODE, "1"))),
                "139 integrity protection check failed");
        assertRefused(bed.send(SIGNER, "mcptt", Body.report("mcptt", 1, 1)), "139 integrity protection check failed");
        assertStored(SIGNER);
    }

    @Test
    void bothKeysOfARotationAreAccepted() throws Exception {
        for (ProtectionKey key : List.of(Bodies.keyOf(ROTATING.mcId()), Bodies.keyOf(NEXT))) {
            Body report = sealed(
                    new Hop(List.of(key), ROTATING.mcId(), true, true, false),
                    Body.report("mcptt", LATITUDE, LONGITUDE));
            assertThat(bed.send(ROTATING, "mcptt", report).status()).isEqualTo(200);
        }
        assertStored(ROTATING);
    }

    private static void assertStored(User radio) {
        bed.ask(CONTROL, "mcptt", radio);
        assertThat(bed.core().take(CONTROL.impu()).element("latitude")).isEqualTo(LATITUDE_CODE);
    }

    private static void assertRefused(SipText response, String warning) {
        assertThat(response.status()).isEqualTo(403);
        assertThat(response.header("Warning")).matches("399 \\S+ \"" + warning + "\"");
    }

    private Body encrypted(User keyOwner, Body body) throws Exception {
        return sealed(Bodies.hop(keyOwner.mcId(), true, false), body);
    }

    private Body sealed(Hop hop, Body... bodies) throws Exception {
        Part body = Mime.join(protection.seal(
                Stream.of(bodies)
                        .map(part -> new Part(part.type(), part.bytes()))
                        .toList(),
                hop));
        return new Body(body.contentType(), new String(body.content(), UTF_8));
    }
}
