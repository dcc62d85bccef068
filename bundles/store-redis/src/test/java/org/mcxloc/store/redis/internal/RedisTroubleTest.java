package org.mcxloc.store.redis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;
import static org.mcxloc.store.contract.Samples.waiter;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.User;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreException;
import org.mcxloc.store.Waiter;
import org.mcxloc.store.contract.TestClock;
import org.mcxloc.store.redis.testing.RedisCluster;
import org.mcxloc.store.redis.testing.RedisServer;

class RedisTroubleTest {
    private static final User ENGINE = user("engine-1");
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    private final TestClock clock = new TestClock();
    private final Sighting sighting = sighting(ENGINE, clock.instant(), 1);

    @TempDir
    Path directory;

    private RedisStore open(String uri, int replicas) throws IOException {
        return Nodes.open(uri, replicas, TIMEOUT, Optional.empty(), clock);
    }

    private void assertRefuses(RedisStore store, String why) {
        await().untilAsserted(() -> {
            assertThatThrownBy(() -> put(store, sighting))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining(why);
            assertThat(store.trouble()).get().asString().contains(why).doesNotContain("engine-1");
        });
    }

    private void assertServes(RedisStore store) {
        await().atMost(Duration.ofSeconds(30))
                .ignoreException(StoreException.class)
                .until(() -> store.trouble().isEmpty() && put(store, sighting).latest());
    }

    @Test
    void itServesOnceRedisComesAndAgainAfterARestart() throws IOException {
        try (RedisServer redis = new RedisServer(directory)) {
            redis.kill();
            try (RedisStore store = open(redis.uri(), 0)) {
                assertRefuses(store, "Redis at 127.0.0.1:" + redis.port() + ": Connection refused");
                redis.start();
                assertServes(store);

                redis.kill();
                assertRefuses(store, "Connection refused");
                assertThat(store.outage()).isPresent();
                redis.start();
                assertServes(store);
            }
        }
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("mcxloc-redis")));
    }

    @Test
    void aFrozenRedisFailsEveryStageAndTheQueueIsBoundedWithRoomForEmergencies() throws IOException {
        try (RedisServer redis = new RedisServer(directory);
                RedisStore store = Nodes.open(redis.uri(), 0, Duration.ofSeconds(4), Optional.empty(), clock)) {
            assertServes(store);
            redis.pause();
            List<CompletableFuture<?>> stages = new ArrayList<>();
            for (int i = 0; i < 17_000; i++) {
                stages.add(store.read(ENGINE).toCompletableFuture());
            }
            CompletableFuture<?> emergency = store.record(fullSighting(ENGINE, clock.instant()), Optional.empty(), true)
                    .toCompletableFuture();

            assertThatThrownBy(() -> done(stages.get(16_999))).hasMessageContaining("cannot keep up");
            assertThatThrownBy(() -> done(emergency)).hasMessageNotContaining("cannot keep up");
            await().until(() -> stages.stream().allMatch(CompletableFuture::isCompletedExceptionally));
            assertThat(store.trouble()).isPresent();
            redis.resume();
            assertServes(store);
        }
    }

    @Test
    void aFullRedisRefusesUntilItHasRoom() throws IOException {
        try (RedisServer redis = new RedisServer(directory);
                RedisStore store = open(redis.uri(), 0)) {
            redis.call("CONFIG", "SET", "maxmemory", "1");
            assertRefuses(store, "OOM");
            assertThat(store.outage()).isEmpty();
            assertThat(done(store.read(ENGINE))).isEqualTo(Snapshot.empty(ENGINE));

            redis.call("CONFIG", "SET", "maxmemory", "0");
            assertServes(store);
        }
    }

    @Test
    void aClusterIsOutOnlyWhenNoPrimaryServes() throws IOException {
        try (RedisCluster cluster = new RedisCluster(directory, false);
                RedisStore store = open(cluster.uri(), 0)) {
            cluster.servers().forEach(server -> server.call("CONFIG", "SET", "cluster-require-full-coverage", "no"));
            assertServes(store);
            RedisServer other = cluster.servers().stream()
                    .filter(server -> ((List<?>) server.call("KEYS", "*:l:*")).isEmpty())
                    .findFirst()
                    .orElseThrow();

            other.kill();
            await().untilAsserted(
                            () -> assertThat(store.trouble()).get().asString().contains(":" + other.port()));
            assertThat(store.outage()).isEmpty();
            assertThat(put(store, sighting).latest()).isTrue();

            cluster.servers().forEach(RedisServer::kill);
            await().until(() -> store.outage().isPresent());
        }
    }

    @Test
    void dataOfANewerFormatIsLeftAlone() throws IOException {
        try (RedisServer redis = new RedisServer(directory)) {
            redis.call("SET", "mcxloc:format", "2");
            try (RedisStore store = open(redis.uri(), 0)) {
                assertRefuses(store, "is of format 2, and this mcxloc reads format 1");
                assertThat(store.outage()).isPresent();
                assertThat(redis.call("DBSIZE")).isEqualTo(1L);
            }
        }
    }

    @Test
    void aReportCountsOnlyOnceTheReplicaHasItAndItsWaitersAreNotLost() throws IOException {
        try (RedisServer primary = new RedisServer(directory.resolve("primary"));
                RedisServer replica =
                        new RedisServer(directory.resolve("replica"), "--replicaof", "127.0.0.1", "" + primary.port());
                RedisStore store = open(primary.uri(), 1)) {
            assertServes(store);
            assertThat(replica.call("EXISTS", new Layout(ENGINE).latest())).isEqualTo(1L);
            Waiter waiter = waiter("w", clock.instant().plusSeconds(20));
            done(store.join(ENGINE, waiter));

            replica.pause();
            assertThatThrownBy(() -> done(store.record(sighting, Optional.empty(), true)))
                    .hasMessageContaining("0 of the 1 replicas");
            assertRefuses(store, "0 of the 1 replicas");
            assertThat(store.outage()).isEmpty();
            assertThat(done(store.leave(ENGINE, "w"))).contains(waiter);

            replica.resume();
            assertServes(store);
        }
    }

    @Test
    void aUserAndPasswordAreSentAndNeverRepeated() throws IOException {
        try (RedisServer redis = new RedisServer(directory)) {
            redis.call(
                    "ACL",
                    "SETUSER",
                    "mcxloc",
                    "on",
                    ">p@ss/w+rd%",
                    "~mcxloc:*",
                    "resetchannels",
                    "&mcxloc:*",
                    "+@all",
                    "-@dangerous",
                    "+cluster|slots",
                    "+cluster|info");
            redis.call("CONFIG", "SET", "requirepass", "plain-secret");
            String server = "127.0.0.1:" + redis.port();
            try (RedisStore named = open("redis://mcxloc:p%40ss%2Fw+rd%25@" + server + "/3", 0);
                    RedisStore plain = open("redis://:plain-secret@" + server, 0);
                    RedisStore wrong = open("redis://:wrong-secret@" + server, 0);
                    RedisStore none = open("redis://" + server, 0)) {
                assertServes(named);
                assertThat(done(plain.read(ENGINE))).as("in another database").isEqualTo(Snapshot.empty(ENGINE));
                assertRefuses(wrong, "WRONGPASS");
                assertThat(wrong.trouble()).get().asString().doesNotContain("secret");
                assertRefuses(none, "NOAUTH");
            }
        }
    }

    @Test
    void tlsNeedsATrustedCertificateForTheRightName() throws Exception {
        Certificates.make(directory, "ip:127.0.0.1");
        Path trust = directory.resolve("certificate.pem");
        int port = RedisServer.freePort();
        try (RedisServer redis = new RedisServer(
                        directory,
                        "--tls-port",
                        "" + port,
                        "--tls-auth-clients",
                        "no",
                        "--tls-cert-file",
                        trust.toString(),
                        "--tls-key-file",
                        directory.resolve("key.pem").toString());
                RedisStore trusting =
                        Nodes.open("rediss://127.0.0.1:" + port, 0, Duration.ofSeconds(5), Optional.of(trust), clock);
                RedisStore misnamed =
                        Nodes.open("rediss://localhost:" + port, 0, Duration.ofSeconds(5), Optional.of(trust), clock);
                RedisStore distrusting = open("rediss://127.0.0.1:" + port, 0)) {
            assertServes(trusting);
            assertThat(redis.call("EXISTS", new Layout(ENGINE).latest())).isEqualTo(1L);
            assertRefuses(misnamed, "localhost found");
            assertRefuses(distrusting, "certification path");
        }
    }

    @Test
    void twoStandaloneServersAreNotTakenForACluster() throws IOException {
        try (RedisServer one = new RedisServer(directory.resolve("1"));
                RedisServer two = new RedisServer(directory.resolve("2"));
                RedisStore store = open(one.uri() + ",127.0.0.1:" + two.port(), 0)) {
            assertRefuses(store, "no member of a cluster");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://:secret@127.0.0.1",
                "redis://:secret@",
                "redis://:secret@127.0.0.1:0",
                "redis://:secret%zz@127.0.0.1",
                "redis://:secret@127.0.0.1,",
                "redis://:secret@127.0.0.1/x",
                "redis://:secret@127.0.0.1?db=1"
            })
    void aBadUriIsRefusedWithoutQuotingIt(String uri) {
        assertThatThrownBy(() -> open(uri, 0))
                .hasMessageStartingWith("redisUri cannot be used: ")
                .hasMessageNotContaining("secret")
                .hasNoCause();
    }
}
