package org.mcxloc.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** What a user's own token sees. */
class AccessIT {
    private static final User CONTROL = User.dispatcher("control");
    private static final User ENGINE = User.radio("engine-1").in(User.GROUP + " tactical");
    private static final User LADDER = User.radio("ladder-1");
    private static final User COVERT =
            User.radio("covert-1").in(User.GROUP + " tactical").sharingWith("nobody");
    private static final User UNDERGROUND = User.radio("tunnel-1").sharingWith("nobody");
    private static final User UNKNOWN = User.radio("unknown-1");

    private static Testbed bed;
    private static Web operator;
    private static Web control;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        bed = new Testbed(directory).users(CONTROL, ENGINE, LADDER, COVERT, UNDERGROUND);
        bed.write("areas.geojson", """
                {"type": "FeatureCollection", "features": [
                  {"type": "Feature", "properties": {"id": "safe-house", "kind": "group", "group": "tactical", "radius": 900},
                   "geometry": {"type": "Point", "coordinates": [30, 30]}}]}""");
        bed.put("deploy/emergency.jar", Files.readAllBytes(Testbed.bundle("policy-emergency")));
        Issuer.trustedBy(bed);
        operator = Web.turnOn(bed);
        control = operator.as(Issuer.token(CONTROL));
        bed.start();
        for (User user : List.of(ENGINE, LADDER, COVERT)) {
            bed.report(user, "mcptt", 50, 8);
            bed.report(user, "mcdata", 50, 8);
        }
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    @Test
    void refusesAndAuditsWhoeverHasNoValidToken() {
        String forged = Issuer.token(CONTROL)
                .replaceFirst("\\.[^.]*$", Issuer.token(LADDER).replaceFirst(".*\\.", "."));
        for (String token :
                Arrays.asList(null, Web.OPERATOR + "x", forged, Issuer.token(CONTROL, Duration.ofSeconds(-5)))) {
            Web.Reply reply = operator.as(token).get("/api/v1/locations?access_token=" + Web.OPERATOR);
            reply.isProblem(401);
            assertThat(reply.header("WWW-Authenticate")).startsWith("Bearer ");
        }
        await().untilAsserted(
                        () -> assertThat(operator.audit("action=sign-in")).contains("127.0.0.1 sign-in - refused"));
        assertThat(bed.log() + operator.get("/api/v1/audit").text()).doesNotContain(Web.OPERATOR, forged);
    }

    @Test
    void showsOnlyThoseWhoShareAndOnlyInTheTokensService() {
        Web.Reply reply = control.get("/api/v1/locations");

        assertThat(reply.users()).containsExactlyInAnyOrder(ENGINE.mcId(), LADDER.mcId());
        assertThat(reply.json().findValuesAsText("service")).containsOnly("mcptt");
        assertThat(control.get("/api/v1/locations?service=mcdata").users()).isEmpty();
        assertThat(control.get("/api/v1/history?service=mcdata&user=" + ENGINE.mcId())
                        .users())
                .isEmpty();
        assertThat(operator.audit("actor=" + CONTROL.mcId()))
                .contains(entry("locations", ENGINE, "disclosed"), entry("locations", LADDER, "disclosed"));
    }

    @Test
    void showsNothingToAUserWhoMayNotAsk() {
        assertThat(operator.as(Issuer.token(LADDER)).get("/api/v1/locations").users())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"GET, locations", "GET, history", "POST, locate"})
    void aHiddenUserLooksLikeAnUnknownOne(String method, String route) {
        Web.Reply hidden = control.call(method, "/api/v1/" + route + "?user=" + COVERT.mcId());
        Web.Reply unknown = control.call(method, "/api/v1/" + route + "?user=" + UNKNOWN.mcId());

        assertThat(hidden.status()).isEqualTo(unknown.status());
        assertThat(hidden.text()).isEqualTo(unknown.text());
        assertThat(bed.core()
                        .poll(
                                request -> request.uri().equals(COVERT.impu())
                                        && request.body().contains("RequestId"),
                                Duration.ZERO))
                .isEmpty();
        await().untilAsserted(() -> assertThat(operator.audit("")).contains(entry(route, COVERT, "refused")));
    }

    @Test
    void pagingDoesNotHintAtHiddenUsers() {
        Web.Reply first = control.get("/api/v1/locations?limit=1");
        Web.Reply last = control.get(first.json().get("next").asText());

        assertThat(first.users()).hasSize(1);
        assertThat(last.users()).hasSize(1).isNotEqualTo(first.users());
        assertThat(last.json().has("next")).isFalse();
    }

    @Test
    void theWorkForAListDoesNotTellWhereAHiddenUserIs() {
        bed.report(COVERT, "mcptt", -40, -70);

        assertThat(policyCallsFor("bbox=-71,-41,-69,-39")).isPositive().isEqualTo(policyCallsFor("bbox=100,0,101,1"));
    }

    @Test
    void tellsNothingOfOtherGroups() {
        assertThat(control.get("/api/v1/locations?group=tactical").users()).isEmpty();
        assertThat(control.get("/api/v1/locations").text()).contains(User.GROUP).doesNotContain("tactical");
        assertThat(control.get("/api/v1/areas").json().get("features")).isEmpty();
        assertThat(control.get("/api/v1/locations?area=safe-house").text())
                .isEqualTo(control.get("/api/v1/locations?area=nowhere").text());
        assertThat(operator.get("/api/v1/areas").text()).contains("safe-house");
    }

    @Test
    void keepsTheOperatorsRoutesFromUsers() {
        control.get("/api/v1/bindings").isProblem(403);
        control.get("/api/v1/audit").isProblem(403);
        control.call("DELETE", "/api/v1/users?user=" + ENGINE.mcId()).isProblem(403);

        assertThat(control.get("/api/v1/status").json().has("server")).isFalse();
        assertThat(operator.get("/api/v1/locations?user=" + ENGINE.mcId()).users())
                .isNotEmpty();
        await().untilAsserted(() ->
                assertThat(operator.audit("action=erase")).containsExactly(CONTROL.mcId() + " erase - refused"));
    }

    @Test
    void theStreamSeeksConsentForEachEvent() throws IOException {
        try (Events events = new Events(control, "")) {
            bed.report(COVERT, "mcptt", 30, 30);
            bed.report(LADDER, "mcdata", 50, 8);
            bed.report(ENGINE, "mcptt", 30, 30);
            assertThat(events.next().summary()).isEqualTo("position " + ENGINE.mcId());
            assertThat(operator.audit("action=events")).contains(entry("events", ENGINE, "disclosed"));

            bed.users(CONTROL, ENGINE.sharingWith("nobody"), LADDER, COVERT);
            awaitVisible(LADDER);
            bed.report(ENGINE, "mcptt", 50, 8);
            bed.report(LADDER, "mcptt", 50, 8);
            assertThat(events.next().summary()).isEqualTo("removed " + ENGINE.mcId());
            assertThat(events.next().summary()).isEqualTo("position " + LADDER.mcId());
        } finally {
            bed.users(CONTROL, ENGINE, LADDER, COVERT, UNDERGROUND);
            awaitVisible(ENGINE, LADDER);
        }
    }

    @Test
    void theStreamEndsWhenTheTokenExpires() throws IOException {
        try (Events events = new Events(operator.as(Issuer.token(CONTROL, Duration.ofSeconds(4))), "")) {
            Events.Event end = events.next();

            assertThat(end.name()).isEqualTo("end");
            assertThat(end.data().get("status").asInt()).isEqualTo(401);
        }
    }

    @Test
    void anEmergencyOnlyPolicyOpensJustTheEmergencysOwnReportsAndOnlyWhileItLasts() {
        String history = "/api/v1/history?user=" + LADDER.mcId();
        try {
            bed.set("policy", "emergency-only");
            awaitVisible();
            Reports.emergency(bed, LADDER, 51, 9);
            JsonNode shared = control.get(history).json().get("features");
            assertThat(shared).hasSize(1);
            assertThat(shared.at("/0/geometry/coordinates/0").asDouble()).isCloseTo(9, within(3e-5));

            bed.report(LADDER, "mcptt", 50, 8);
            assertThat(control.get(history).users()).isEmpty();
        } finally {
            bed.set("policy", null);
            awaitVisible(ENGINE, LADDER);
        }
    }

    @Test
    void anEmergencyWithNoPositionShowsWhileItLastsToThoseWhoMaySee() throws IOException {
        try (Events seen = new Events(control, "");
                Events all = new Events(operator, "")) {
            Reports.withNoLocation(bed, UNDERGROUND, true);
            assertThat(all.next().summary()).isEqualTo("position " + UNDERGROUND.mcId());
            JsonNode feature = operator.get("/api/v1/locations?user=" + UNDERGROUND.mcId())
                    .json()
                    .at("/features/0");
            assertThat(feature.get("geometry").isNull()).isTrue();
            assertThat(feature.at("/properties/emergency").asBoolean()).isTrue();
            assertThat(feature.get("properties").has("time")).isFalse();
            assertThat(operator.get("/api/v1/locations").users()).contains(UNDERGROUND.mcId());
            assertThat(control.get("/api/v1/locations").users()).doesNotContain(UNDERGROUND.mcId());

            Reports.withNoLocation(bed, UNDERGROUND, false);
            assertThat(all.next().summary()).isEqualTo("removed " + UNDERGROUND.mcId());
            assertThat(operator.get("/api/v1/locations").users()).doesNotContain(UNDERGROUND.mcId());
            bed.report(LADDER, "mcptt", 50, 8);
            assertThat(seen.next().summary()).isEqualTo("position " + LADDER.mcId());
        }
    }

    private static long policyCallsFor(String filter) {
        long before = policyCalls();
        assertThat(control.get("/api/v1/locations?" + filter).users()).isEmpty();
        return policyCalls() - before;
    }

    private static long policyCalls() {
        return operator.get("/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith("mcxloc_policy_latency_seconds_count"))
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    private static void awaitVisible(User... users) {
        await().atMost(SipPeer.PATIENCE)
                .untilAsserted(() -> assertThat(control.get("/api/v1/locations").users())
                        .containsExactlyInAnyOrderElementsOf(
                                Stream.of(users).map(User::mcId).toList()));
    }

    private static String entry(String action, User subject, String outcome) {
        return String.join(" ", CONTROL.mcId(), action, subject.mcId(), outcome);
    }
}
