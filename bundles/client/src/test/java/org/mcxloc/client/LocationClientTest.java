package org.mcxloc.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.client.FakeServer.PSI;
import static org.mcxloc.client.FakeServer.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.client.Transport.Message;
import org.mcxloc.client.Transport.Response;
import org.mcxloc.client.internal.Timers;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;

/** What a client puts on the wire, and how it takes what a well-behaved server would never send. */
class LocationClientTest {
    private static final Location HERE = Location.of(Coordinate.of(Point.ofDegrees(45, 90)));
    private static final McId MEDIC = new McId("sip:medic-1@mc.test");
    private static final String LOG_ON = """
            <Configuration><NonEmergencyLocationInformation><GeographicalCoordinate/>
            <minimumIntervalLength>1</minimumIntervalLength></NonEmergencyLocationInformation><TriggeringCriteria>
            <McpttSignallingEvent><InitialLogOn TriggerId='on'/></McpttSignallingEvent></TriggeringCriteria></Configuration>
            """;

    private final FakeServer server = new FakeServer();

    private static Response granted(String entityTag, long seconds) {
        return new Response(200, Map.of("sip-etag", entityTag, "expires", "" + seconds));
    }

    @Test
    void aRequestIsAnsweredToTheServerUnderAPreferredIdentity() throws Exception {
        try (LocationClient client = server.builder().start()) {
            client.moved(HERE);
            assertThat(server.tell("", "<Request RequestId='r1'/>").status()).isEqualTo(200);
            Message report = server.next();
            assertThat(report.to()).isEqualTo(PSI);
            assertThat(report.headers())
                    .containsEntry("P-Preferred-Identity", "<sip:device-1@ims.test>")
                    .containsEntry("Accept-Contact", "*;+g.3gpp.mcptt;require;explicit")
                    .doesNotContainKey("P-Asserted-Identity");
            assertThat(text(report)).contains("ReportID=\"r1\"", ">4194304<");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <sip:location@mc.test>                          | 200
            <tel:+15550100>, "PF" <sip:location@MC.test;lr> | 200
            sip:location@mc.test                            | 200
            ''                                              | 403
            <sip:medic-1@ims.test>                          | 403
            "<sip:location@mc.test>" <sip:medic-1@ims.test> | 403
            """)
    void onlyItsServerConfiguresIt(String asserted, int status) {
        LocationClient client = server.builder().start();
        assertThat(server.tell(asserted, LOG_ON).status()).isEqualTo(status);
        client.close();
    }

    @ParameterizedTest
    @CsvSource({"<sip:location@mc.test>, 200, 1", "'', 403, 0"})
    void anAreaNoticeBesideARequestNeedsTheServersIdentityToo(String asserted, int status, int heard) {
        List<AreaNotice> notices = new CopyOnWriteArrayList<>();
        ClientListener listener = new ClientListener() {
            @Override
            public void areaCrossed(AreaNotice notice) {
                notices.add(notice);
            }
        };
        String body =
                """
                --b
                Content-Type: application/vnd.3gpp.mcptt-location-info+xml

                %s
                --b
                Content-Type: application/vnd.3gpp.mcptt-info+xml

                <mcpttinfo xmlns='urn:3gpp:ns:mcpttInfo:1.0'><mcptt-Params><anyExt>
                <emergency-alert-area-ind>false</emergency-alert-area-ind></anyExt></mcptt-Params></mcpttinfo>
                --b--
                """.formatted(FakeServer.location("<Request RequestId='r1'/>")).replace("\n", "\r\n");
        LocationClient client = server.builder().listener(listener).start();
        assertThat(server.tell(asserted, "multipart/mixed;boundary=b", body).status())
                .isEqualTo(status);
        assertThat(notices).hasSize(heard);
        client.close();
    }

    @Test
    void requestsThatComeFasterThanTheyAreAnsweredAreRefused() throws Exception {
        CompletableFuture<Boolean> free = new CompletableFuture<>();
        try (LocationClient client = server.builder().start()) {
            client.moved(HERE);
            Timers.soon(free::join);
            try {
                for (int i = 0; i < 32; i++) {
                    assertThat(server.tell("<Request RequestId='r'/>").status()).isEqualTo(200);
                }
                assertThat(server.tell("<Request RequestId='r'/>"))
                        .isEqualTo(new Response(500, Map.of("Retry-After", "1")));
            } finally {
                free.complete(true);
            }
            server.next();
            assertThat(server.tell("<Request RequestId='r'/>").status()).isEqualTo(200);
        }
    }

    @Test
    void aTransportThatReadsABodyLeavesItWholeForTheNextAttempt() {
        Message message = new Message("MESSAGE", PSI, PSI, Map.of(), ByteBuffer.wrap(new byte[] {1, 2}));
        message.body().get(new byte[2]);
        assertThat(message.bytes()).containsExactly(1, 2);
    }

    @Test
    void aRetryAfterOfNothingStillMakesAPause() {
        IOException refusal = new RefusedException(new Response(500, Map.of("Retry-After", "0")));
        assertThat(new Backoff().after(refusal)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void aDeviceAuthorisesUnderItsOwnClientId() throws Exception {
        String id = "urn:uuid:00000000-0000-1000-8000-000000000007";
        try (LocationClient client = server.builder().clientId(id).start()) {
            client.authorise(() -> "token").get();
            assertThat(text(server.next())).contains(id);
        }
    }

    @Test
    void badBodiesAreRefusedWithTheirCause() {
        LocationClient client = server.builder().start();
        assertThat(server.tell("<sip:medic-1@ims.test>", "<Request RequestId='r'/>")
                        .status())
                .isEqualTo(403);
        assertThat(server.tell("<Request").status()).isEqualTo(400);
        assertThat(server.tell("<Request").headers().get("Warning")).matches("399 client \"[^\"]+\"");
        assertThat(server.tell("<" + PSI + ">", McService.MCDATA.locationType(), "<x/>")
                        .status())
                .isEqualTo(415);
        assertThat(server.sent).isEmpty();
        client.close();
    }

    @Test
    void aRefusedReportWaitsForRetryAfterAndThenCarriesTheNewPosition() throws Exception {
        server.script.add(new Response(500, Map.of("Retry-After", "2 (busy)")));
        BlockingQueue<IOException> failures = new LinkedBlockingQueue<>();
        ClientListener listener = new ClientListener() {
            @Override
            public void failed(IOException cause) {
                failures.add(cause);
            }
        };
        try (LocationClient client = server.builder().listener(listener).start()) {
            long before = System.nanoTime();
            server.tell(LOG_ON);
            assertThat(text(server.next())).contains(">on<").doesNotContain("4194304");
            client.moved(HERE);
            assertThat(text(server.next())).contains(">on<", "4194304");
            assertThat(Duration.ofNanos(System.nanoTime() - before)).isGreaterThanOrEqualTo(Duration.ofSeconds(3));
            assertThat(((RefusedException) failures.remove()).retryAfter()).contains(Duration.ofSeconds(2));
        }
    }

    @Test
    void aRequestForOthersIsRepeatedAfterRetryAfterAndTakesOnlyItsOwnAnswers() throws Exception {
        server.script.add(new Response(500, Map.of("Retry-After", "0")));
        try (LocationClient client = server.builder().start()) {
            CompletableFuture<Map<McId, Report>> answers =
                    client.locate(List.of(MEDIC, MEDIC), true, Optional.empty(), Duration.ofMinutes(1));
            String request = text(server.next());
            assertThat(text(server.next()))
                    .isEqualTo(request)
                    .contains("refresh=\"true\"")
                    .containsOnlyOnce(MEDIC.uri());
            String id = request.replaceFirst("(?s).*RequestId=\"([^\"]+).*", "$1");
            server.tell(answer("another", MEDIC.uri()));
            server.tell(answer(id, "sip:patrol-1@mc.test"));
            assertThat(answers).isNotDone();
            server.tell(answer(id, MEDIC.uri()));
            assertThat(answers.get(20, TimeUnit.SECONDS)).containsOnlyKeys(MEDIC);
        }
    }

    @Test
    void aBindingIsRefreshedRemadeWhenForgottenAndRemoved() throws Exception {
        server.script.addAll(
                List.of(granted("a", 1), new Response(412, Map.of()), granted("b", 1), granted("c", 4_294_967_295L)));
        Iterator<String> tokens =
                List.of("first-token", "first-token", "second-token").iterator();
        LocationClient client = server.builder().start();
        client.authorise(tokens::next).get();
        Message first = server.next();
        assertThat(first.headers()).containsEntry("Event", "poc-settings").containsEntry("Expires", "4294967295");
        assertThat(text(first)).contains("first-token", "urn:uuid:", "application/poc-settings+xml");

        Message refresh = server.next();
        assertThat(refresh.headers()).containsEntry("SIP-If-Match", "a");
        assertThat(refresh.bytes()).isEmpty();
        Message again = server.next();
        assertThat(again.headers()).doesNotContainKey("SIP-If-Match");
        assertThat(text(again)).contains("first-token");
        assertThat(text(server.next())).contains("second-token");

        client.logOff().get();
        assertThat(server.next().headers()).containsEntry("SIP-If-Match", "c").containsEntry("Expires", "0");
        assertThat(server.client).isNull();
    }

    @Test
    void aReportFromAUserWhomTheServerForgotAuthorisesAgain() throws Exception {
        server.script.addAll(List.of(granted("a", 3600), new Response(404, Map.of()), granted("b", 3600)));
        try (LocationClient client = server.builder().start()) {
            client.authorise(() -> "token").get();
            server.tell("<Request RequestId='r1'/>");
            assertThat(List.of(server.next(), server.next(), server.next(), server.next()))
                    .extracting(Message::method)
                    .containsExactly("PUBLISH", "MESSAGE", "PUBLISH", "MESSAGE");
        }
    }

    @Test
    void aClientThatMustHaveSignaturesTakesNothingWithout() throws Exception {
        ProtectionKey key = new ProtectionKey(new Party.Client(FakeServer.ENGINE), 7, new byte[16]);
        try (LocationClient client = server.builder()
                .protection(new XmlProtection(List.of(key), true, true, true))
                .configuration(Timeline.full(1, Timeline.every(1, "p")))
                .start()) {
            client.moved(HERE);
            assertThat(server.tell(LOG_ON).headers().get("Warning")).contains("\"139 ");
            assertThat(text(server.next()))
                    .contains("EncryptedData", "SignatureValue")
                    .doesNotContain("4194304");
        }
    }

    private static String answer(String requestId, String user) {
        return "<Report ReportID='" + requestId + "' ReportType='NonEmergency'><mcptt-reporting-uri>" + user
                + "</mcptt-reporting-uri><CurrentLocation/></Report>";
    }
}
