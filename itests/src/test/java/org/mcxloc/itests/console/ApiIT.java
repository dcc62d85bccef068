package org.mcxloc.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** The API, the metrics and the event stream, as the operator sees them. */
class ApiIT {
    private static final User ENGINE = User.radio("engine-1");
    private static final User MEDIC = User.radio("medic-1").in("Ambulance");
    private static final User EAST = User.radio("boat-east");
    private static final User WEST = User.radio("boat-west");
    private static final User ROVER = User.radio("rover-1").in("rovers");

    private static Testbed bed;
    private static Web web;
    private static Instant first;

    @BeforeAll
    static void start(@TempDir Path directory) {
        bed = new Testbed(directory).users(ENGINE, MEDIC, EAST, WEST, ROVER);
        bed.write("areas.geojson", """
                {"type": "FeatureCollection", "features": [
                  {"type": "Feature", "properties": {"id": "depot", "radius": 500},
                   "geometry": {"type": "Point", "coordinates": [2.3, 48.8]}},
                  {"type": "Feature", "properties": {"id": "quarry", "kind": "emergency-alert"},
                   "geometry": {"type": "Polygon", "coordinates": [[[20, 10], [21, 10], [21, 11], [20, 11], [20, 10]]]}}]}""");
        web = Web.turnOn(bed);
        Issuer.trustedBy(bed);
        bed.start();
        first = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(600);
        for (int minute = 0; minute < 3; minute++) {
            Reports.measuredAt(bed, ENGINE, first.plusSeconds(60L * minute), 48.6 + 0.1 * minute, 2.3);
        }
        bed.report(MEDIC, "mcvideo", -33.9, -70.6);
        bed.report(EAST, "mcptt", -17, 179.5);
        bed.report(WEST, "mcptt", -17, -179.5);
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    @BeforeEach
    void forgetTheRover() {
        assertThat(web.call("DELETE", "/api/v1/users?user=" + ROVER.mcId()).status())
                .isEqualTo(204);
    }

    @Test
    void givesTheLatestPositionsAsGeoJson() {
        Web.Reply reply = web.get("/api/v1/locations?user=" + ENGINE.mcId());
        JsonNode feature = reply.json().at("/features/0");

        assertThat(reply.header("Content-Type")).isEqualTo("application/geo+json");
        assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
        assertThat(reply.json().get("type").asText()).isEqualTo("FeatureCollection");
        assertThat(feature.at("/geometry/coordinates/0").asDouble()).isCloseTo(2.3, within(3e-5));
        assertThat(feature.at("/geometry/coordinates/1").asDouble()).isCloseTo(48.8, within(3e-5));
        assertThat(feature.at("/properties/time").asText())
                .isEqualTo(first.plusSeconds(120).toString());
        assertThat(web.audit("action=locations")).contains("operator locations " + ENGINE.mcId() + " disclosed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                  | engine-1 boat-east boat-west medic-1
            service=mcvideo                     | medic-1
            group=ambulance                     | medic-1
            group=sip:crew@mc.a.test&area=depot | engine-1
            bbox=-80,-40,10,50                  | engine-1 medic-1
            bbox=179,-18,-179,-16               | boat-east boat-west
            user=sip:nobody@mc.a.test           | ''
            """)
    void filters(String query, String names) {
        assertThat(web.get("/api/v1/locations?" + query).users())
                .map(user -> user.replaceAll("sip:|@.*", ""))
                .containsExactlyInAnyOrder(names.isEmpty() ? new String[0] : names.split(" "));
    }

    @Test
    void pagesAcrossServices() {
        Web.Reply page = web.get("/api/v1/locations?limit=3");
        Web.Reply second = web.get(page.json().get("next").asText());

        assertThat(page.header("Link")).isEqualTo("<" + page.json().get("next").asText() + ">; rel=\"next\"");
        assertThat(page.users()).containsExactlyInAnyOrder(ENGINE.mcId(), EAST.mcId(), WEST.mcId());
        assertThat(second.users()).containsExactly(MEDIC.mcId());
        assertThat(second.json().has("next")).isFalse();
    }

    @Test
    void givesHistoryForAPeriodInThreeFormats() {
        String history = "/api/v1/history?user=" + ENGINE.mcId();
        String period = "&service=mcptt&from=" + first.plusSeconds(60) + "&to=" + first.plusSeconds(120);

        assertThat(web.get(history).users()).hasSize(3);
        assertThat(web.get(history + period).json().findValuesAsText("time"))
                .containsExactly(first.plusSeconds(60).toString());
        assertThat(web.get(history + "&format=csv").text().lines())
                .hasSize(4)
                .element(1)
                .asString()
                .startsWith(first + ",mcptt," + ENGINE.mcId() + ",48.");
        assertThat(web.get(history + period, "Accept", "application/gpx+xml").text())
                .containsOnlyOnce("<trkpt ")
                .endsWith("</gpx>");
        web.get(history, "Accept", "image/png").isProblem(406);
        assertThat(web.get(history, "Accept", "").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /api/v1/locations?bbox=1,2,3          | 400 | bbox
            GET    | /api/v1/locations?service=sms         | 400 | service
            GET    | /api/v1/locations?user=engine-1       | 400 | user
            GET    | /api/v1/locations?users=sip:a@b       | 400 | users
            GET    | /api/v1/locations?area=atlantis       | 400 | area
            GET    | /api/v1/locations?limit=0             | 400 | limit
            GET    | /api/v1/locations?cursor=!            | 400 | cursor
            GET    | /api/v1/locations?cursor=bWNwdHQgeHl6 | 400 | cursor
            GET    | /api/v1/history                       | 400 | user
            GET    | /api/v1/history?user=sip:a@b&to=noon  | 400 | to
            DELETE | /api/v1/users?user=                   | 400 | user
            GET    | /api/v1/nothing                       | 404 | route
            GET    | /js/../../META-INF/MANIFEST.MF        | 400 | request
            GET    | /nothing                              | 404 | route
            PUT    | /api/v1/locations                     | 405 | GET
            TRACE  | /health                               | 405 | GET
            """)
    void refusesWithAProblemDocumentThatNamesTheCause(String method, String path, int status, String cause) {
        Web.Reply reply = web.call(method, path);

        reply.isProblem(status);
        assertThat(reply.json().get("detail").asText()).contains(cause);
        assertThat(reply.header("Allow")).isEqualTo(status == 405 ? "GET, HEAD" : "");
    }

    @Test
    void everyRouteOfTheOpenApiDocumentAnswersAsItSays() {
        JsonNode document = web.as(null).get("/openapi.json").json();
        assertThat(document.get("paths")).isNotEmpty();
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(route -> {
                    String method = route.getKey().toUpperCase(Locale.ROOT);
                    JsonNode operation = route.getValue();
                    boolean needsUser = operation.findValuesAsText("$ref").contains("#/components/parameters/user");
                    String url = path.getKey() + (needsUser ? "?user=" + ROVER.mcId() : "");
                    Web.Reply reply = web.call(url.endsWith("/events") ? "HEAD" : method, url);
                    JsonNode described = operation.get("responses").path(Integer.toString(reply.status()));

                    assertThat(reply.status()).as(url).isLessThan(300);
                    assertThat(described.isObject()).as(url).isTrue();
                    if (reply.status() != 204) {
                        JsonNode content = described
                                .get("content")
                                .get(reply.header("Content-Type").replaceAll(";.*", ""));
                        assertThat(content).as(url).isNotNull();
                        if (reply.header("Content-Type").contains("json")) {
                            Schemas.check(document, content.get("schema"), reply.json(), url);
                        }
                    }
                    assertThat(web.as(null).call(method, url).status())
                            .as(url)
                            .isEqualTo(operation.has("security") ? 200 : 401);
                }));
    }

    @Test
    void asksARadioNow() {
        Web.Reply reply = web.call("POST", "/api/v1/locate?service=mcdata&user=" + MEDIC.mcId());

        assertThat(reply.status()).isEqualTo(202);
        assertThat(reply.json().get("accepted").asInt()).isEqualTo(1);
        assertThat(bed.core()
                        .poll(
                                request -> request.uri().equals(MEDIC.impu())
                                        && request.body().contains("mcdataLocationInfo")
                                        && request.body().contains("RequestId"),
                                Duration.ZERO))
                .isPresent();
    }

    @Test
    void listsBindingsAndErasesThemWithAllElse() {
        String info = """
                <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>\
                <mcptt-access-token type="Normal"><mcpttString>%s</mcpttString></mcptt-access-token>\
                <mcptt-client-id type="Normal"><mcpttString>handset</mcpttString></mcptt-client-id>\
                </mcptt-Params></mcpttinfo>""".formatted(Issuer.token(ROVER));
        assertThat(bed.core()
                        .send(bed.core()
                                .request("PUBLISH", Testbed.PSI, "sip:spare@ims.a.test")
                                .with("Event", "poc-settings")
                                .with("Expires", "600")
                                .with(new Body("application/vnd.3gpp.mcptt-info+xml", info)))
                        .status())
                .isEqualTo(200);
        bed.report(ROVER, "mcdata", 1, 1);
        String rover = "?user=" + ROVER.mcId();
        assertThat(web.get("/api/v1/bindings").json().findValuesAsText("clientId"))
                .containsExactly("handset");

        forgetTheRover();

        assertThat(web.get("/api/v1/locations" + rover).users()).isEmpty();
        assertThat(web.get("/api/v1/history" + rover).users()).isEmpty();
        assertThat(web.get("/api/v1/bindings" + rover).json().findValuesAsText("impu"))
                .containsOnly(ROVER.impu());
        assertThat(web.audit("action=erase")).contains("operator erase " + ROVER.mcId() + " done");
    }

    @Test
    void streamsPositionsCrossingsAndErasures() throws IOException {
        try (Events events = new Events(web, "?service=mcptt&user=" + ROVER.mcId())) {
            bed.report(ROVER, "mcvideo", 1, 1);
            bed.report(ROVER, "mcptt", 10.5, 20.5);
            assertThat(events.next().data().at("/geometry/coordinates/0").asDouble())
                    .isCloseTo(20.5, within(3e-5));
            assertThat(events.next().data().get("area").asText()).isEqualTo("quarry");

            Reports.send(
                    bed, ROVER, Body.location("mcptt", "<Report ReportType=\"Emergency\"><CurrentLocation/></Report>"));
            JsonNode withoutFix = events.next().data();
            assertThat(withoutFix.at("/properties/emergency").asBoolean()).isTrue();
            assertThat(withoutFix.at("/geometry/coordinates/0").asDouble()).isCloseTo(20.5, within(3e-5));

            forgetTheRover();
            assertThat(events.next().summary()).isEqualTo("removed " + ROVER.mcId());
        }
        await().atMost(SipPeer.PATIENCE).until(() -> web.get("/metrics").text().contains("mcxloc_console_streams 0.0"));
        assertThat(bed.log()).doesNotContain("Exception");
    }

    @Test
    void metricsCountMessagesAndNameNoUser() {
        assertThat(bed.send(User.radio("stranger"), "mcdata", Body.report("mcdata", 1, 1))
                        .status())
                .isEqualTo(404);

        await().untilAsserted(() -> assertThat(web.as(null).get("/metrics").text())
                .contains("mcxloc_messages_received_total{kind=\"message\",service=\"mcdata\",status=\"404\"} 1.0")
                .contains("mcxloc_warnings_total{code=\"141\",service=\"mcdata\"} 1.0")
                .contains("mcxloc_store_latency_seconds_bucket{operation=\"record\"")
                .contains("mcxloc_policy_latency_seconds_count", "mcxloc_ready 1.0", "jvm_memory_used_bytes")
                .doesNotContain("sip:", "a.test"));
        assertThat(web.get("/api/v1/status").json().at("/server/refused/404").asInt())
                .isEqualTo(1);
    }
}
