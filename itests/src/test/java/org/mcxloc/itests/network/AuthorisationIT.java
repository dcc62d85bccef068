package org.mcxloc.itests.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.itests.network.Documents.answer;
import static org.mcxloc.itests.network.Documents.assertPosition;
import static org.mcxloc.itests.network.Documents.assertQuiet;
import static org.mcxloc.itests.network.Documents.assertStatus;
import static org.mcxloc.itests.network.Documents.assertWarning;
import static org.mcxloc.itests.network.Documents.circle;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.McId;
import org.mcxloc.protection.SantuarioProtection;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.ProtectionException;

/** Service authorisation with real tokens, and what the server then keeps and sends. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AuthorisationIT {
    private static final IdentityServer IDMS = new IdentityServer();
    private static final User CONTROL = User.dispatcher("control");
    private static final String CONVOY = "sip:convoy@mc.a.test";
    private static final int CONFIGURATIONS_PER_SECOND = 10;
    private static final List<User> TRUCKS = IntStream.range(0, 11)
            .mapToObj(i -> User.radio("truck-" + i).in(CONVOY))
            .toList();

    private static final User KEYHOLDER = User.radio("keyholder");
    private static final int FLEET_KEY_ID = 0x20000001;
    /** A dozen users and then the keyholder, all under one key ID. */
    private static final List<User> KEYED = Stream.concat(
                    IntStream.range(0, 12).mapToObj(i -> User.radio("keyed-" + i)), Stream.of(KEYHOLDER))
            .toList();

    private static Testbed bed;

    @BeforeAll
    static void start(@TempDir Path directory) {
        Stream<User> unbound = Stream.concat(TRUCKS.stream(), Stream.of(User.radio("medic"), User.radio("survivor")))
                .map(user -> new User(user.mcId(), "", user.groups(), user.rights(), ""));
        bed = IDMS.trustedBy(new Testbed(directory))
                .set("maxDevices", "2")
                .set("waitSeconds", "60")
                .set("configurationsPerSecond", Integer.toString(CONFIGURATIONS_PER_SECOND))
                .users(Stream.concat(Stream.of(CONTROL, KEYHOLDER), unbound).toList())
                .write(
                        "keys.csv",
                        "party,key_id,key,protection",
                        KEYED.stream()
                                .map(user -> "%s,%08x,%s,"
                                        .formatted(
                                                user.mcId(),
                                                FLEET_KEY_ID,
                                                HexFormat.of().formatHex(secret(user))))
                                .collect(Collectors.joining("\n")))
                .write("areas.geojson", circle(10, 10, "'id':'gas','kind':'emergency-alert'"))
                .start();
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    @Test
    void oneRegisterAuthorisesSeveralServicesFromAmongTheCoresOtherParts() {
        User user = User.radio("rescue-1");
        SipText own = clientRegister(user, IDMS.credentials("mcptt", user), IDMS.credentials("mcdata", user));
        String outer = Stream.of(
                        new Body(
                                "application/3gpp-ims+xml",
                                "<ims-3gpp version=\"1\"><service-info>mc</service-info></ims-3gpp>"),
                        new Body("message/sip", own.response(200).toString()),
                        new Body("message/sip", own.toString()))
                .map(part -> "--core\r\nContent-Type: " + part.type() + "\r\n\r\n" + part.text() + "\r\n")
                .collect(Collectors.joining("", "", "--core--\r\n"));
        assertStatus(
                bed.core().send(thirdParty(user, 600).with(new Body("multipart/mixed; boundary=\"core\"", outer))),
                200);

        assertThat(Stream.generate(() -> bed.core().take(user.impu()))
                        .limit(2)
                        .map(message -> message.header("P-Asserted-Service")))
                .containsExactlyInAnyOrder(
                        "urn:urn-7:3gpp-service.ims.icsi.mcptt", "urn:urn-7:3gpp-service.ims.icsi.mcdata");
        bed.report(user, "mcptt", 1, 1);
        bed.report(user, "mcdata", 1, 1);
        assertUnbound(user, "mcvideo");

        assertStatus(bed.core().send(thirdParty(user, 600)), 200);
        bed.report(user, "mcdata", 1, 1);
        assertStatus(bed.core().send(thirdParty(user, 0)), 200);
        assertUnbound(user, "mcptt");
        assertUnbound(user, "mcdata");
    }

    @Test
    void aBadTokenBindsNothingAndStaysOutOfTheLog() {
        User user = User.radio("rescue-2");
        Duration hour = Duration.ofHours(1);
        for (String token : List.of(
                new IdentityServer().token("mcptt", user, hour),
                IDMS.token("mcptt", user, hour.negated()),
                IDMS.token("mcvideo", user, hour),
                "no-token-at-all")) {
            assertWarning(
                    register(user, IDMS.credentials("mcdata", user), IdentityServer.credentials("mcptt", token)),
                    403,
                    101);
            assertThat(bed.log()).doesNotContain(token);
        }
        assertUnbound(user, "mcptt");
        assertUnbound(user, "mcdata");
    }

    @Test
    void aBindingLapsesWithItsRegistration() {
        User user = User.radio("rescue-3");
        SipText own = clientRegister(user, IDMS.credentials("mcptt", user));
        assertStatus(bed.core().send(thirdParty(user, 2).with(new Body("message/sip", own.toString()))), 200);
        await().atMost(SipPeer.PATIENCE).untilAsserted(() -> assertUnbound(user, "mcptt"));
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void aPublicationIsMadeRefreshedAndRemoved(String service) {
        User user = User.radio("rescue-4");
        Body settings = new Body(
                "application/poc-settings+xml", "<poc-settings xmlns=\"urn:oma:params:xml:ns:poc:poc-settings\"/>");
        SipText made = bed.core()
                .send(publish(user, "4294967295")
                        .with("P-Asserted-Identity", "<tel:+15550104>, <" + user.impu() + ">")
                        .with(Body.multipart(IDMS.credentials(service, user), settings)));
        assertStatus(made, 200);
        assertThat(Long.parseLong(made.header("Expires")))
                .as("the token's life")
                .isBetween(3000L, 3600L);
        assertThat(bed.core().take(user.impu()).body()).contains("Configuration", service + "LocationInfo");

        SipText refreshed = bed.core().send(publish(user, "600").with("SIP-If-Match", made.header("SIP-ETag")));
        assertStatus(refreshed, 200);
        bed.report(user, service, 1, 1);
        assertStatus(bed.core().send(publish(user, "0").with("SIP-If-Match", made.header("SIP-ETag"))), 412);
        assertStatus(bed.core().send(publish(user, "0").with("SIP-If-Match", refreshed.header("SIP-ETag"))), 200);
        assertUnbound(user, service);
    }

    @ParameterizedTest
    @CsvSource({"mcptt,164", "mcvideo,166", "mcdata,228"})
    void everyDeviceIsAskedAndOneTooManyIsRefused(String service, int code) {
        List<User> devices = Stream.of("a", "b", "c")
                .map(suffix ->
                        new User(User.radio("medic").mcId(), "sip:ue-medic-" + suffix + "@ims.a.test", "", "", ""))
                .toList();
        authorise(devices.get(0), service);
        authorise(devices.get(1), service);
        assertWarning(register(devices.get(2), IDMS.credentials(service, devices.get(2))), 486, code);
        assertUnbound(devices.get(2), service);

        bed.ask(CONTROL, service, devices.get(0));
        assertThat(bed.core().take(devices.get(0).impu()).attribute("RequestId"))
                .isNotEmpty();
        assertStatus(
                bed.send(
                        devices.get(1),
                        service,
                        answer(service, bed.core().take(devices.get(1).impu()), 5, 6)),
                200);
        assertPosition(bed.core().take(CONTROL.impu()), 5, 6);
    }

    @Test
    void aStandingBindingTellsWhoseKeyItIsWhenAFleetSharesAKeyId() throws Exception {
        assertStatus(register(KEYHOLDER, sealed(KEYHOLDER, IDMS.credentials("mcptt", KEYHOLDER), true, false)), 200);
    }

    @Test
    void aKeyIdTellsWhoseKeyItIsAndTheTokenMustBeThatUsers() throws Exception {
        User owner = KEYED.get(1);
        User other = KEYED.get(2);
        assertStatus(register(owner, sealed(owner, IDMS.credentials("mcptt", owner), true, true)), 200);
        assertWarning(register(other, sealed(owner, IDMS.credentials("mcptt", other), true, false)), 403, 140);
        assertUnbound(other, "mcptt");
    }

    @Test
    void aGoodSignatureOverWhatDoesNotDecryptGets140() throws Exception {
        User user = KEYED.get(0);
        Body foreign = sealed(KEYHOLDER, IDMS.credentials("mcptt", user), true, false);
        assertWarning(register(user, sealed(user, foreign, false, true)), 403, 140);
    }

    @Test
    void settingsWithADoctypeBindNothing() {
        User user = User.radio("rescue-6");
        Body settings = new Body("application/poc-settings+xml", "<!DOCTYPE poc-settings><poc-settings/>");
        assertStatus(
                bed.core().send(publish(user, "600").with(Body.multipart(IDMS.credentials("mcptt", user), settings))),
                400);
        assertUnbound(user, "mcptt");
    }

    @Test
    void aChangedProfileReachesItsClientsNoFasterThanTheSetPace() {
        TRUCKS.forEach(truck -> authorise(truck, "mcptt"));
        bed.write("profiles.cfg", "[group " + CONVOY + "]", "periodSeconds = 7");
        List<Instant> arrivals = new ArrayList<>();
        Set<String> reached = new HashSet<>();
        while (arrivals.size() < TRUCKS.size()) {
            SipText pushed = bed.core()
                    .poll(request -> request.uri().contains("truck"), SipPeer.PATIENCE)
                    .orElseThrow();
            arrivals.add(Instant.now());
            assertThat(pushed.element("PeriodicReport")).isEqualTo("7");
            assertThat(reached.add(pushed.uri())).isTrue();
        }
        // Ten pauses make a second. Half is asked for, since a busy machine may delay the first message.
        assertThat(Duration.between(arrivals.get(0), arrivals.get(arrivals.size() - 1)))
                .isGreaterThan(Duration.ofMillis(500));
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void bindingsAndNoticesSurviveAKill() {
        User told = User.radio("survivor");
        User untold = User.radio("rescue-5");
        authorise(told, "mcptt");
        authorise(untold, "mcptt");
        bed.report(told, "mcptt", 10, 10);
        assertNotice(told, "true");
        bed.core().answerWith(480);
        bed.report(untold, "mcptt", 10, 10);
        assertNotice(untold, "true");
        bed.core().answerWith(200);
        assertQuiet(bed.core(), told.impu());
        bed.report(told, "mcptt", 10, 10); // the store writes in order, so it has the confirmation by now

        bed.server().kill();
        bed.start();

        bed.report(told, "mcptt", 10, 10);
        bed.report(untold, "mcptt", 10, 10);
        assertNotice(untold, "true");
        assertQuiet(bed.core(), told.impu());
        bed.report(told, "mcptt", 11, 11);
        assertNotice(told, "false");
    }

    private static byte[] secret(User user) {
        return ByteBuffer.allocate(16).putInt(user.mcId().hashCode()).array();
    }

    private static Body sealed(User owner, Body body, boolean encrypt, boolean sign) throws ProtectionException {
        ProtectionKey key = new ProtectionKey(new Party.Client(new McId(owner.mcId())), FLEET_KEY_ID, secret(owner));
        Part sealed = Mime.join(new SantuarioProtection()
                .seal(
                        List.of(new Part(body.type(), body.bytes())),
                        new Hop(List.of(key), owner.mcId(), true, encrypt, sign)));
        return new Body(sealed.contentType(), new String(sealed.content(), UTF_8));
    }

    private static void assertNotice(User user, String entered) {
        assertThat(bed.core().take(user.impu()).element("emergency-alert-area-ind"))
                .isEqualTo(entered);
    }

    private static void assertUnbound(User user, String service) {
        assertWarning(bed.send(user, service, Body.report(service, 1, 1)), 404, 141);
    }

    private static void authorise(User user, String service) {
        assertStatus(register(user, IDMS.credentials(service, user)), 200);
        assertThat(bed.core().take(user.impu()).body()).contains("Configuration");
    }

    private static SipText register(User user, Body... infos) {
        return bed.core()
                .send(thirdParty(user, 600)
                        .with(new Body(
                                "message/sip", clientRegister(user, infos).toString())));
    }

    private static SipText clientRegister(User user, Body... infos) {
        return bed.core()
                .request("REGISTER", "sip:ims.a.test", user.impu())
                .with("To", "<" + user.impu() + ">")
                .with(Body.multipart(infos));
    }

    private static SipText thirdParty(User user, int expires) {
        return bed.core()
                .request("REGISTER", "sip:mc.a.test", "sip:scscf.ims.a.test")
                .without("P-Asserted-Identity")
                .with("To", "<" + user.impu() + ">")
                .with("Contact", "<" + bed.core().route() + ">")
                .with("Expires", Integer.toString(expires));
    }

    private static SipText publish(User user, String expires) {
        return bed.core()
                .request("PUBLISH", Testbed.PSI, user.impu())
                .with("Event", "poc-settings")
                .with("Expires", expires);
    }
}
