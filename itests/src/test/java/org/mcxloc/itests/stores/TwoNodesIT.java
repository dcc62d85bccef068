package org.mcxloc.itests.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.store.redis.testing.RedisServer;

/** Two servers on one Redis, behind one core, act as one. */
class TwoNodesIT {
    private static final String PEER = "sip:location@mc.b.test";
    private static final Duration WAIT = Duration.ofSeconds(3);
    /** Long enough for a second answer to come from the timer of the node that took the request. */
    private static final Duration PAST_THE_WAIT = WAIT.plusSeconds(1);

    private static final User CONTROL = User.dispatcher("control");
    private static final User ENGINE = User.radio("engine-1");
    private static final User LADDER = User.radio("ladder-2");
    private static final User BOAT = User.radio("boat-3");
    private static final User REMOTE = new User("sip:medic-4@mc.b.test", "", User.GROUP, "", "");

    private static RedisServer redis;
    private static Testbed a;
    private static Testbed b;
    private static SipPeer core;
    private static SipPeer partner;

    @BeforeAll
    static void start(@TempDir Path directory) {
        redis = new RedisServer(directory.resolve("redis"));
        a = new Testbed(directory.resolve("a"));
        b = new Testbed(directory.resolve("b"));
        core = a.core();
        partner = new SipPeer("127.0.0.2", b.address());
        List.of(a, b).parallelStream()
                .forEach(node -> node.users(CONTROL, ENGINE, LADDER, BOAT, REMOTE)
                        .set("store", "redis")
                        .set("redisUri", redis.uri())
                        .set("outboundProxy", core.route())
                        .set("waitSeconds", "" + WAIT.toSeconds())
                        .write(
                                "mcxloc.peer-b.cfg",
                                "psi = " + PEER,
                                "domains = mc.b.test",
                                "sources = 127.0.0.2",
                                "route = " + partner.route())
                        .write("areas.geojson", """
                        {"type": "FeatureCollection", "features": [{"type": "Feature",
                          "geometry": {"type": "Point", "coordinates": [20, 10]},
                          "properties": {"id": "quay", "kind": "emergency-alert", "radius": 5000}}]}""")
                        .start()
                        .report(CONTROL, "mcptt", 1, 1));
    }

    @AfterAll
    static void stop() {
        partner.close();
        a.close();
        b.close();
        redis.close();
    }

    private static Optional<SipText> next(SipPeer peer, String uri, String holding, Duration limit) {
        return peer.poll(request -> request.uri().equals(uri) && request.body().contains(holding), limit);
    }

    private static void assertAnsweredOnce(String requestId, double latitude) {
        String reportId = "ReportID=\"" + requestId + "\"";
        assertThat(next(core, CONTROL.impu(), reportId, SipPeer.PATIENCE)
                        .orElseThrow()
                        .element("latitude"))
                .isEqualTo("" + Body.latitudeCode(latitude));
        assertThat(next(core, CONTROL.impu(), reportId, PAST_THE_WAIT)).isEmpty();
    }

    @Test
    void anEditOfTheUriThatCannotBeUsedLeavesTheNodeServing() {
        b.set("redisUri", redis.uri() + "?db=1");
        try {
            await().atMost(SipPeer.PATIENCE).until(() -> b.log().contains("redisUri"));
            b.report(CONTROL, "mcptt", 1, 1);
        } finally {
            b.set("redisUri", redis.uri());
        }
    }

    @Test
    void theLogSaysWhyAnOperationFailedAndNamesNoUser() {
        // The key of the latest position becomes a string, where the scripts expect a hash.
        a.report(CONTROL, "mcdata", 1, 1);
        Object key = ((List<?>) redis.call("KEYS", "*:mcdata:l:*")).get(0);
        redis.call("SET", key, "text");

        assertThat(a.send(CONTROL, "mcdata", Body.report("mcdata", 1, 1)).status())
                .isEqualTo(500);
        assertThat(a.log().lines().filter(line -> line.contains("The store failed")))
                .singleElement()
                .asString()
                .contains("WRONGTYPE")
                .doesNotContain(CONTROL.mcId());
        redis.call("DEL", key);
    }

    @Test
    void aRequestOnOneNodeIsAnsweredOnceWhenTheReportLandsOnTheOther() {
        a.report(ENGINE, "mcptt", 47, 2);
        assertThat(a.send(CONTROL, "mcptt", Body.targets(ENGINE.mcId()), Body.request("mcptt", "local", true))
                        .status())
                .isEqualTo(200);
        String asked = next(core, ENGINE.impu(), "RequestId", SipPeer.PATIENCE)
                .orElseThrow()
                .attribute("RequestId");

        b.send(ENGINE, "mcptt", Body.report("mcptt", "ReportID=\"" + asked + "\" ReportType=\"NonEmergency\"", 48, 2));

        assertAnsweredOnce("local", 48);
    }

    @Test
    void aForwardedRequestIsAnsweredOnceWhenThePartnersReportLandsOnTheOtherNode() {
        assertThat(a.send(CONTROL, "mcptt", Body.targets(REMOTE.mcId()), Body.request("mcptt", "remote", false))
                        .status())
                .isEqualTo(200);
        String forwarded = partner.take(PEER).attribute("RequestId");
        Body plain = Body.report("mcptt", "ReportID=\"" + forwarded + "\" ReportType=\"NonEmergency\"", 49, 2);
        Body report = new Body(
                plain.type(),
                plain.text()
                        .replace(
                                "<CurrentLocation>",
                                "<mcptt-reporting-uri>" + REMOTE.mcId() + "</mcptt-reporting-uri><CurrentLocation>"));

        for (int copy = 0; copy < 2; copy++) {
            assertThat(partner.send(partner.request("MESSAGE", Testbed.PSI, PEER)
                                    .with(report))
                            .status())
                    .isEqualTo(200);
        }

        assertAnsweredOnce("remote", 49);
    }

    @Test
    void anAreaNoticeGoesOutOnceThoughBothNodesSeeTheCrossing() {
        Stream.of(a, b, a, b, a, b)
                .map(node -> node.core().sendAsync(node.message(BOAT, "mcptt", Body.report("mcptt", 10, 20))))
                .toList()
                .forEach(response -> assertThat(response.join().status()).isEqualTo(200));

        assertThat(next(core, BOAT.impu(), "emergency-alert-area-ind", SipPeer.PATIENCE)
                        .orElseThrow()
                        .element("emergency-alert-area-ind"))
                .isEqualTo("true");
        b.report(BOAT, "mcptt", 11, 20);
        assertThat(next(core, BOAT.impu(), "emergency-alert-area-ind", SipPeer.PATIENCE)
                        .orElseThrow()
                        .element("emergency-alert-area-ind"))
                .isEqualTo("false");
        a.report(BOAT, "mcptt", 11, 20);
        assertThat(next(core, BOAT.impu(), "emergency-alert-area-ind", Duration.ofSeconds(1)))
                .isEmpty();
    }

    @Test
    void aRequestWhoseNodeDiesIsAnsweredIfTheReportComesInTime() {
        assertThat(a.send(CONTROL, "mcptt", Body.targets(LADDER.mcId()), Body.request("mcptt", "orphan", true))
                        .status())
                .isEqualTo(200);
        assertThat(next(core, LADDER.impu(), "RequestId", SipPeer.PATIENCE)).isPresent();
        a.server().kill();
        try {
            b.report(LADDER, "mcptt", 50, 2);

            assertThat(next(core, CONTROL.impu(), "orphan", SipPeer.PATIENCE)
                            .orElseThrow()
                            .element("latitude"))
                    .isEqualTo("" + Body.latitudeCode(50));
        } finally {
            a.start();
        }
    }
}
