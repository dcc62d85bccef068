package org.mcxloc.itests.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.redis.RedisStores;
import org.mcxloc.store.redis.testing.RedisCluster;
import org.mcxloc.store.redis.testing.RedisServer;
import org.mcxloc.store.support.OpenStore;

/** Three primaries, three replicas and two nodes, and the faults that can be done to them under load. */
final class FaultyCluster implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final RedisCluster redis;
    private final List<Testbed> nodes;
    private final int healthPort = ServerProcess.freeLoopbackAddress().getPort();
    private final HttpClient http =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final int rate;
    private final List<User> fleet;

    FaultyCluster(Path directory, int replicas, int rate) {
        this.rate = rate;
        fleet = Traffic.fleet(2 * rate + 1);
        redis = new RedisCluster(directory, true);
        nodes = List.of(new Testbed(directory.resolve("a")), new Testbed(directory.resolve("b")));
        nodes.get(0).write("mcxloc.http.cfg", "address = 127.0.0.1:" + healthPort, "token = " + UUID.randomUUID());
        nodes.parallelStream()
                .forEach(node -> node.users(fleet)
                        .set("store", "redis")
                        .set("redisUri", redis.uri())
                        .set("redisReplicas", "" + replicas)
                        .start());
    }

    Outcome killNode() throws IOException {
        return underLoad(traffic -> {
            nodes.get(1).server().kill();
            traffic.awaitAcknowledged(rate);
            // As a core does, once the node has failed to answer, and until it is ready again.
            traffic.sendTo(nodes.subList(0, 1));
            nodes.get(1).start();
            traffic.sendTo(nodes);
        });
    }

    Outcome killPrimary() throws IOException {
        return underLoad(traffic -> failOver(primary(), replicaOf(primary()), () -> {}));
    }

    /** On loopback a replica is microseconds behind. This is the fault that a real network adds. */
    Outcome killPrimaryWhoseReplicaLags() throws IOException {
        return underLoad(traffic -> {
            RedisServer primary = primary();
            RedisServer replica = replicaOf(primary);
            replica.pause();
            primary.call("CLIENT", "KILL", "TYPE", "replica");
            traffic.awaitAcknowledged(rate / 2);
            failOver(primary, replica, replica::resume);
        });
    }

    Outcome pauseRedis() throws IOException {
        return underLoad(traffic -> {
            redis.servers().forEach(RedisServer::pause);
            traffic.awaitRefused(3 * rate);
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(health()).startsWith("503").contains("Redis at 127.0.0.1:"));
            awaitOptions(500);
            redis.servers().forEach(RedisServer::resume);
        });
    }

    @Override
    public void close() {
        nodes.forEach(Testbed::close);
        redis.close();
    }

    private Outcome underLoad(Consumer<Traffic> fault) throws IOException {
        awaitHealth();
        primaries().forEach(primary -> primary.call("FLUSHALL"));
        try (Traffic traffic = new Traffic(nodes, fleet, rate)) {
            traffic.awaitAcknowledged(2 * rate);
            fault.accept(traffic);
            awaitHealth();
            traffic.awaitAcknowledged(2 * rate);
            // Each node serves the users of every primary again, without a restart.
            await().atMost(PATIENCE)
                    .until(() -> nodes.stream()
                            .allMatch(node -> fleet.stream()
                                    .limit(20)
                                    .allMatch(user -> node.send(user, "mcvideo", Body.report("mcvideo", 1, 1))
                                                    .status()
                                            == 200)));
            traffic.stop();
            StoreSettings settings = new StoreSettings(
                    "redis", Duration.ofDays(1), Optional.of(redis.uri()), 0, Duration.ofSeconds(20), Optional.empty());
            try (OpenStore store = RedisStores.open(settings, Clock.systemUTC(), settings::history)) {
                return Outcome.of(traffic, store);
            }
        }
    }

    /** The old primary comes back only after its replica has taken over: before that, it would pass on its empty memory. */
    private void failOver(RedisServer primary, RedisServer replica, Runnable afterKill) {
        primary.kill();
        afterKill.run();
        await().atMost(PATIENCE).until(() -> replica.info("role").equals("master"));
        // If a replica is required, the new primary takes no reports yet. The core must keep the nodes for the others.
        awaitOptions(200);
        primary.start();
    }

    private RedisServer primary() {
        return primaries().get(0);
    }

    private List<RedisServer> primaries() {
        return redis.servers().stream()
                .filter(server -> server.info("role").equals("master"))
                .toList();
    }

    private RedisServer replicaOf(RedisServer primary) {
        return redis.servers().stream()
                .filter(server -> server.info("master_port").equals("" + primary.port()))
                .findFirst()
                .orElseThrow();
    }

    private void awaitHealth() {
        redis.awaitReplicas();
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(health()).startsWith("200"));
    }

    private void awaitOptions(int status) {
        for (Testbed node : nodes) {
            await().atMost(PATIENCE)
                    .until(() -> node.core()
                                    .send(node.core()
                                            .request(
                                                    "OPTIONS",
                                                    Testbed.PSI,
                                                    fleet.get(0).impu()))
                                    .status()
                            == status);
        }
    }

    private String health() throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + healthPort + "/health"))
                .timeout(PATIENCE)
                .build();
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}
