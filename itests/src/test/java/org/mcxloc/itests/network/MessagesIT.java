package org.mcxloc.itests.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.itests.network.Documents.answer;
import static org.mcxloc.itests.network.Documents.areaUpdate;
import static org.mcxloc.itests.network.Documents.assertPosition;
import static org.mcxloc.itests.network.Documents.assertStatus;
import static org.mcxloc.itests.network.Documents.callingUser;
import static org.mcxloc.itests.network.Documents.circle;
import static org.mcxloc.itests.network.Documents.info;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.TestBundle;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** What one server puts on the wire, what it says to bad input, and what it does for call control. */
class MessagesIT {
    private static final String PEER_PSI = "sip:location@mc.b.test";
    private static final User CONTROL = User.dispatcher("control");
    private static final User ENGINE = User.radio("engine-1");
    private static final User LADDER = User.radio("ladder-1");
    private static final User CALLER = User.radio("caller");
    private static final User MEDIC = User.radio("medic-1");
    private static final User VISITOR = new User("sip:chief@mc.b.test", "", User.GROUP, "request", "");

    private static Testbed bed;
    private static SipPeer partner;

    @BeforeAll
    static void start(@TempDir Path directory) {
        bed = new Testbed(directory);
        partner = new SipPeer("127.0.0.2", bed.address());
        bed.users(CONTROL, ENGINE, LADDER, CALLER, MEDIC, VISITOR)
                .set("psi.mcvideo", psi("mcvideo"))
                .set("waitSeconds", "60")
                .set("maxAgeSeconds", "600")
                .write("areas.geojson", circle(20, 20, "'id':'yard','kind':'group','group':'" + User.GROUP + "'"))
                .write(
                        "mcxloc.peer-b.cfg",
                        "psi = " + PEER_PSI,
                        "domains = mc.b.test",
                        "sources = 127.0.0.2",
                        "route = " + partner.route())
                .put(
                        "deploy/call-control.jar",
                        TestBundle.of("test.callcontrol", CallControl.class).bytes())
                .start();
    }

    @AfterAll
    static void stop() {
        bed.close();
        partner.close();
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void aRequestAndItsReportCarryTheirHeaders(String service) {
        assertStatus(bed.send(CONTROL, service, Body.targets(ENGINE.mcId()), Body.request(service, "r1", true)), 200);
        SipText request = bed.core().take(ENGINE.impu());
        assertHeaders(request, service, psi(service), icsiTag(service));
        assertThat(request.element(service + "-request-uri")).isEqualTo(ENGINE.mcId());
        assertThat(request.toString()).as("who wants to know").doesNotContain("control");

        assertStatus(bed.send(ENGINE, service, answer(service, request, 1, 2)), 200);
        SipText report = bed.core().take(CONTROL.impu());
        assertHeaders(report, service, psi(service), serviceTag(service));
        assertThat(report.header("Content-Type"))
                .isEqualTo(Body.report(service, 0, 0).type());
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void aConfigurationAndANoticeCarryTheirHeaders(String service) {
        assertStatus(bed.send(CONTROL, service, Body.targets(LADDER.mcId()), areaUpdate(service, "bay", 35, 139)), 200);
        for (String callingUser : List.of("", CONTROL.mcId())) {
            SipText configuration = bed.core().take(LADDER.impu());
            assertHeaders(configuration, service, psi(service), icsiTag(service));
            assertThat(configuration.header("Content-Type")).matches("multipart/mixed; ?boundary=[^\"]+");
            assertThat(configuration.element(service + "-request-uri")).isEqualTo(LADDER.mcId());
            assertThat(configuration.element(service + "-calling-user-id")).isEqualTo(callingUser);
        }

        bed.report(LADDER, service, 20, 20);
        SipText notice = bed.core().take(LADDER.impu());
        assertHeaders(notice, service, psi(service), serviceTag(service), icsiTag(service));
        assertThat(notice.header("Content-Type")).isEqualTo(info(service, "").type());
        assertThat(notice.element("group-geo-area-ind")).isEqualTo("true");
        assertThat(notice.element("associated-group-id")).isEqualTo(User.GROUP);
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void messagesToAPartnerCarryTheirHeaders(String service) {
        bed.ask(CONTROL, service, VISITOR);
        SipText forwarded = partner.take(PEER_PSI);
        assertHeaders(forwarded, service, CONTROL.impu(), icsiTag(service));
        assertThat(forwarded.element(service + "-calling-user-id")).isEqualTo(CONTROL.mcId());
        assertThat(forwarded.attribute("uri")).isEqualTo(VISITOR.mcId());
        assertThat(forwarded.attribute("RequestId")).isNotEqualTo("r1");

        bed.report(ENGINE, service, 1, 2);
        Body request = Body.multipart(
                callingUser(service, VISITOR), Body.targets(ENGINE.mcId()), Body.request(service, "theirs", false));
        assertStatus(
                partner.send(partner.request("MESSAGE", psi(service), "sip:ue-chief@ims.b.test")
                        .with(request)),
                200);
        SipText report = partner.take(PEER_PSI);
        assertHeaders(report, service, psi(service), serviceTag(service));
        assertThat(report.attribute("ReportID")).isEqualTo("theirs");
    }

    static Stream<Arguments> badBodies() {
        Body good = Body.report("mcptt", 60, 60);
        String[] tooMany = IntStream.rangeClosed(0, 2000)
                .mapToObj(i -> "sip:u" + i + "@mc.a.test")
                .toArray(String[]::new);
        return Stream.of(
                bad("ill-formed XML", 400, new Body(good.type(), good.text().replace("</location-info>", ""))),
                bad("no XML", 400, new Body(good.type(), "60,60")),
                bad("MIME with no boundary", 400, new Body("multipart/mixed", good.text())),
                bad("MIME whose boundary never comes", 400, new Body("multipart/mixed;boundary=absent", good.text())),
                bad("a DOCTYPE", 400, new Body(good.type(), good.text().replace("?>", "?><!DOCTYPE location-info>"))),
                bad(
                        "XML 65 levels deep",
                        400,
                        new Body(
                                good.type(),
                                good.text().replace("</Report>", "<x>".repeat(63) + "</x>".repeat(63) + "</Report>"))),
                bad("multipart 5 levels deep", 400, nested(good, 5)),
                bad("two location bodies", 400, Body.multipart(good, good)),
                bad("another type", 415, new Body("text/plain", "hello")),
                bad("an empty body", 415, new Body(good.type(), "")),
                bad("a list alone", 415, Body.targets(ENGINE.mcId())),
                bad("a body over 512 KiB", 413, new Body(good.type(), good.text() + " ".repeat(512 * 1024))),
                bad("2,001 targets", 413, Body.multipart(Body.targets(tooMany), Body.request("mcptt", "r1", false))));
    }

    @ParameterizedTest
    @MethodSource("badBodies")
    void aBadBodyIsToldWhyAndChangesNothing(Body body, int status) {
        bed.report(CONTROL, "mcptt", 3, 4);
        SipText response = bed.send(CONTROL, "mcptt", body);
        assertRefused(response, status);
        assertThat(response.header("Accept").contains("mcptt-location-info+xml"))
                .isEqualTo(status == 415);
        bed.ask(CONTROL, "mcptt", CONTROL);
        assertPosition(bed.core().take(CONTROL.impu()), 3, 4);
    }

    @Test
    void multipartFourLevelsDeepIsRead() {
        assertStatus(bed.send(ENGINE, "mcptt", nested(Body.report("mcptt", 1, 2), 4)), 200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SUBSCRIBE", "NOTIFY", "BYE", "UPDATE", "PING"})
    void anotherMethodIsToldWhichAreAllowed(String method) {
        SipText response = bed.core().send(bed.core().request(method, Testbed.PSI, ENGINE.impu()));
        assertRefused(response, 405);
        assertThat(response.header("Allow").split(", ?", -1))
                .contains("MESSAGE", "OPTIONS", "PUBLISH", "REGISTER")
                .doesNotContain(method);
    }

    @Test
    void aPublicationOfAnotherEventIsToldWhichIsAllowed() {
        SipText response = bed.core()
                .send(bed.core().request("PUBLISH", Testbed.PSI, ENGINE.impu()).with("Event", "presence"));
        assertRefused(response, 489);
        assertThat(response.header("Allow-Events")).isEqualTo("poc-settings");
    }

    @Test
    void neitherAStrangerNorAPartnerCanSpeakForAUser() {
        try (SipPeer stranger = new SipPeer("127.0.0.3", bed.address())) {
            for (String method : List.of("MESSAGE", "REGISTER", "PUBLISH", "INVITE")) {
                assertRefused(
                        stranger.send(stranger.request(method, Testbed.PSI, ENGINE.impu())
                                .with(Body.report("mcptt", 9, 9))),
                        403);
            }
        }
        assertRefused(partner.send(partner.request("REGISTER", Testbed.PSI, ENGINE.impu())), 403);
        Body request = Body.multipart(Body.targets(ENGINE.mcId()), Body.request("mcptt", "r1", false));
        assertRefused(
                partner.send(
                        partner.request("MESSAGE", Testbed.PSI, CONTROL.impu()).with(request)),
                403);
    }

    @Test
    void aReportInACallIsStoredAndHeardWhileAnotherListenerHangs() {
        await().atMost(SipPeer.PATIENCE).until(() -> heard().startsWith("["));
        Body sdp = new Body("application/sdp", "v=0\r\n");
        Body brokenList = new Body("application/resource-lists+xml", "<resource-lists");
        Body report = Body.emergencyReport("mcptt", 20, 20);

        assertThat(invite(CALLER, sdp)).startsWith("415");
        assertThat(invite(CALLER, sdp, Body.request("mcptt", "r1", false))).startsWith("415");
        assertThat(invite(User.radio("nobody"), sdp, report)).startsWith("404").contains("141");
        assertThat(invite(CALLER, sdp, brokenList, report)).startsWith("200");

        assertThat(bed.core().take(CALLER.impu()).element("group-geo-area-ind")).isEqualTo("true");
        bed.ask(CONTROL, "mcptt", CALLER);
        SipText answer = bed.core().take(CONTROL.impu());
        assertPosition(answer, 20, 20);
        assertThat(answer.attribute("ReportType")).isEqualTo("Emergency");

        String change = "<anyExt><InterRatType>5G-MBS-to-LTE-unicast</InterRatType></anyExt></CurrentLocation>";
        Body moved = Body.report("mcptt", 30, 30);
        assertStatus(
                bed.send(CALLER, "mcptt", new Body(moved.type(), moved.text().replace("</CurrentLocation>", change))),
                200);
        await().atMost(SipPeer.PATIENCE)
                .untilAsserted(() -> assertThat(heard())
                        .containsSubsequence(
                                Stream.of(" at 20", " entered yard", " at 30", " changed access", " left yard")
                                        .map(event -> CALLER.mcId() + event)
                                        .toList()));
    }

    @Test
    void callControlNamesTheSenderOfAReportWithinADialog() {
        await().atMost(SipPeer.PATIENCE).until(() -> heard().startsWith("["));
        SipText invite = bed.core()
                .request("INVITE", Testbed.PSI, "sip:anonymous@anonymous.invalid")
                .with("Known-Caller", MEDIC.impu())
                .with("Contact", "<" + bed.core().route() + ">")
                .with(Body.report("mcptt", 40, 40));

        assertThat(bed.core().send(invite).header("Report")).startsWith("200");
        bed.ask(CONTROL, "mcptt", MEDIC);
        assertPosition(bed.core().take(CONTROL.impu()), 40, 40);
    }

    private static String invite(User caller, Body... parts) {
        SipText invite = bed.core()
                .request("INVITE", Testbed.PSI, caller.impu())
                .with("Contact", "<" + bed.core().route() + ">")
                .with(Body.multipart(parts));
        return bed.core().send(invite).header("Report");
    }

    private static String heard() {
        return bed.core()
                .send(bed.core().request("INFO", Testbed.PSI, CONTROL.impu()))
                .header("Heard");
    }

    private static void assertHeaders(SipText message, String service, String asserted, String... acceptContact) {
        assertThat(message.startLine()).startsWith("MESSAGE ");
        assertThat(message.header("To")).isEqualTo("<" + message.uri() + ">");
        assertThat(message.header("P-Asserted-Identity")).isEqualTo("<" + asserted + ">");
        assertThat(message.header("P-Asserted-Service")).isEqualTo("urn:urn-7:3gpp-service.ims.icsi." + service);
        assertThat(message.header("Accept-Contact").split(", ?", -1)).containsExactlyInAnyOrder(acceptContact);
        assertThat(message.header("Contact")).as("RFC 3428 4").isEmpty();
    }

    private static void assertRefused(SipText response, int status) {
        assertStatus(response, status);
        assertThat(response.header("Warning")).matches("399 \\S+ \".{10,}\"");
    }

    private static String psi(String service) {
        return service.equals("mcvideo") ? "sip:video-location@mc.a.test" : Testbed.PSI;
    }

    private static String serviceTag(String service) {
        return "*;+g.3gpp." + service + ";require;explicit";
    }

    private static String icsiTag(String service) {
        return "*;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi." + service + "\";require;explicit";
    }

    private static Arguments bad(String what, int status, Body body) {
        return Arguments.of(Named.of(what, body), status);
    }

    private static Body nested(Body part, int levels) {
        String boundary = "level-" + levels;
        return levels == 0
                ? part
                : nested(
                        new Body(
                                "multipart/mixed;boundary=" + boundary,
                                "--%1$s\r\nContent-Type: %2$s\r\n\r\n%3$s\r\n--%1$s--\r\n"
                                        .formatted(boundary, part.type(), part.text())),
                        levels - 1);
    }
}
