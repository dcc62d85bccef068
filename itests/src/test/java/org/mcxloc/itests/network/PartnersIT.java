package org.mcxloc.itests.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.itests.network.Documents.answer;
import static org.mcxloc.itests.network.Documents.areaUpdate;
import static org.mcxloc.itests.network.Documents.assertPosition;
import static org.mcxloc.itests.network.Documents.assertQuiet;
import static org.mcxloc.itests.network.Documents.assertStatus;
import static org.mcxloc.itests.network.Documents.assertWarning;
import static org.mcxloc.itests.network.Documents.callingUser;
import static org.mcxloc.itests.network.Documents.circle;
import static org.mcxloc.itests.network.Documents.filteredRequest;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** Two real servers, which encrypt and sign for each other. The dispatchers are at A and the radios at B. */
class PartnersIT {
    private static final String PSI_B = "sip:location@mc.b.test";
    private static final String KEY = ",4000beef,000102030405060708090a0b0c0d0e0f,encrypt sign";
    private static final User CONTROL = User.dispatcher("control");
    private static final User DEPUTY = User.dispatcher("deputy");
    private static final User ENGINE = User.radio("engine-1");
    private static final User FERRY = atB("ferry");
    private static final User TUG = atB("tug");
    private static final User PILOT = atB("pilot");
    private static final User COVERT = atB("covert").sharingWith("nobody");

    private static Testbed a;
    private static Testbed b;
    private static Tap fromB;
    private static SipPeer dead;

    @BeforeAll
    static void start(@TempDir Path homeA, @TempDir Path homeB) throws IOException {
        a = new Testbed(homeA, on("127.0.0.2"));
        b = new Testbed(homeB, on("127.0.0.3")).set("psi", PSI_B).set("waitSeconds", "60");
        fromB = new Tap(b.address(), a.address());
        dead = new SipPeer("127.0.0.4", a.address());
        dead.answerWith(0);
        a.users(CONTROL, DEPUTY, ENGINE)
                .write("keys.csv", "party,key_id,key,protection", "b" + KEY)
                .write(
                        "mcxloc.peer-b.cfg",
                        "psi = " + PSI_B,
                        "domains = mc.b.test",
                        "sources = 127.0.0.3",
                        "route = sip:127.0.0.3:" + b.address().getPort())
                .write(
                        "mcxloc.peer-c.cfg",
                        "psi = sip:location@mc.c.test",
                        "domains = mc.c.test",
                        "sources = 127.0.0.4",
                        "route = " + dead.route());
        b.users(FERRY, TUG, PILOT, COVERT, visiting(CONTROL), visiting(DEPUTY))
                .write("keys.csv", "party,key_id,key,protection", "a" + KEY)
                .write("areas.geojson", circle(-33.85, 151.2, "'id':'harbour'"))
                .write(
                        "mcxloc.peer-a.cfg",
                        "psi = " + Testbed.PSI,
                        "domains = mc.a.test",
                        "sources = 127.0.0.2",
                        "route = " + fromB.route());
        CompletableFuture<Testbed> startingB = CompletableFuture.supplyAsync(b::start);
        a.start();
        startingB.join();
    }

    @AfterAll
    static void stop() {
        a.close();
        b.close();
        fromB.close();
        dead.close();
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void aRemotePositionComesBackProtectedAndOnlyWithConsent(String service) {
        b.report(FERRY, service, -33.85, 151.2);
        b.report(COVERT, service, -33.85, 151.2);
        fromB.carried().clear();
        a.ask(CONTROL, service, COVERT, FERRY);

        SipText report = a.core().take(CONTROL.impu());
        assertThat(report.attribute("ReportID")).isEqualTo("r1");
        assertThat(report.element(service + "-reporting-uri")).isEqualTo(FERRY.mcId());
        assertThat(report.element("locTimestamp")).isNotEmpty();
        assertPosition(report, -33.85, 151.2);
        assertThat(fromB.carried())
                .isNotEmpty()
                .allSatisfy(message -> assertThat(message)
                        .contains("EncryptedData", "SignatureValue")
                        .doesNotContain("threebytes"));
        assertQuiet(a.core(), CONTROL.impu());
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void twoDispatchersWithOneRequestIdShareARefreshAndEachGetsOneAnswer(String service) {
        b.report(TUG, service, 10, 10);
        for (User dispatcher : List.of(CONTROL, DEPUTY)) {
            assertStatus(a.send(dispatcher, service, Body.targets(TUG.mcId()), Body.request(service, "1", true)), 200);
        }
        // Each request is served after the one before it, so this answer shows that both of them wait.
        b.report(FERRY, service, 0, 0);
        a.ask(DEPUTY, service, FERRY);
        assertPosition(a.core().take(DEPUTY.impu()), 0, 0);
        assertStatus(b.send(TUG, service, answer(service, b.core().take(TUG.impu()), 11, -11)), 200);

        for (User dispatcher : List.of(CONTROL, DEPUTY)) {
            SipText report = a.core().take(dispatcher.impu());
            assertThat(report.attribute("ReportID")).isEqualTo("1");
            assertPosition(report, 11, -11);
        }
        assertQuiet(b.core(), TUG.impu());
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void thePartnerAppliesTheFilterToItsOwnAreas(String service) {
        b.report(FERRY, service, -33.85, 151.2);
        b.report(TUG, service, -33.95, 151.2);
        Body both = Body.targets(FERRY.mcId(), TUG.mcId());
        assertStatus(a.send(CONTROL, service, both, filteredRequest(service, "harbour", true)), 200);
        assertPosition(a.core().take(CONTROL.impu()), -33.85, 151.2);
        assertStatus(a.send(CONTROL, service, both, filteredRequest(service, "harbour", false)), 200);
        assertPosition(a.core().take(CONTROL.impu()), -33.95, 151.2);
        assertQuiet(a.core(), CONTROL.impu());
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void aRemoteUserIsConfiguredAndTheFilterFindsTheArea(String service) {
        assertStatus(
                a.send(
                        CONTROL,
                        service,
                        Body.targets(COVERT.mcId(), PILOT.mcId()),
                        areaUpdate(service, "bay", 35, 139)),
                200);
        assertThat(b.core().take(PILOT.impu()).body()).contains("Configuration").doesNotContain("Update");
        SipText update = b.core().take(PILOT.impu());
        assertThat(update.body()).contains("ConfigScope=\"Update\"", "TriggerId=\"bay\"");
        assertThat(update.element(service + "-calling-user-id")).isEqualTo(CONTROL.mcId());

        b.report(PILOT, service, 35.5, 139.5);
        assertStatus(a.send(CONTROL, service, Body.targets(PILOT.mcId()), filteredRequest(service, "bay", true)), 200);
        assertPosition(a.core().take(CONTROL.impu()), 35.5, 139.5);
        assertThat(b.core().poll(request -> request.uri().equals(COVERT.impu()), Duration.ZERO))
                .isEmpty();
    }

    /** The dead partner's transactions last 32 s, which is longer than the test waits for the others. */
    @Test
    void aDeadPartnerDelaysNobody() {
        a.report(ENGINE, "mcptt", 1, 1);
        b.report(FERRY, "mcptt", 2, 2);
        String[] targets = Stream.concat(
                        IntStream.range(0, 300).mapToObj(i -> "sip:unit-" + i + "@mc.c.test"),
                        Stream.of(ENGINE.mcId(), FERRY.mcId()))
                .toArray(String[]::new);
        assertStatus(a.send(CONTROL, "mcptt", Body.targets(targets), Body.request("mcptt", "r1", false)), 200);
        assertThat(Stream.generate(() -> a.core().take(CONTROL.impu()))
                        .limit(2)
                        .map(report -> report.element("mcptt-reporting-uri")))
                .containsExactlyInAnyOrder(ENGINE.mcId(), FERRY.mcId());
        assertThat(dead.take("sip:location@mc.c.test").body()).contains("@mc.c.test");
    }

    @Test
    void aPartnerThatMustSignIsRefusedWithoutASignature() {
        try (SipPeer unsigned = new SipPeer("127.0.0.2", b.address())) {
            Body body = Body.multipart(
                    callingUser("mcptt", CONTROL), Body.targets(FERRY.mcId()), Body.request("mcptt", "r1", false));
            assertWarning(
                    unsigned.send(
                            unsigned.request("MESSAGE", PSI_B, CONTROL.impu()).with(body)),
                    403,
                    139);
        }
    }

    private static InetSocketAddress on(String host) {
        return new InetSocketAddress(host, ServerProcess.freeLoopbackAddress().getPort());
    }

    private static User atB(String name) {
        return new User("sip:" + name + "@mc.b.test", "sip:ue-" + name + "@ims.b.test", User.GROUP, "report", "");
    }

    private static User visiting(User user) {
        return new User(user.mcId(), "", User.GROUP, "request configure", "");
    }
}
