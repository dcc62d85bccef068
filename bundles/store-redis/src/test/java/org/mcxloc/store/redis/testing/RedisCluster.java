package org.mcxloc.store.redis.testing;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real Redis Cluster of three primaries on loopback, with or without a replica for each. */
public final class RedisCluster implements AutoCloseable {
    private static final int PRIMARIES = 3;
    private static final int SLOTS = 16_384;

    private final List<RedisServer> servers = new ArrayList<>();

    /** Starts the servers and waits until the cluster serves and its replicas are in step. */
    public RedisCluster(Path directory, boolean replicated) {
        for (int i = 0; i < (replicated ? 2 : 1) * PRIMARIES; i++) {
            servers.add(new RedisServer(
                    directory.resolve("redis-" + i),
                    "--cluster-enabled",
                    "yes",
                    "--cluster-node-timeout",
                    "2000",
                    // So that a replica is in step, and known to be, within a second of joining.
                    "--repl-ping-replica-period",
                    "1"));
        }
        for (int i = 0; i < PRIMARIES; i++) {
            Stream<Integer> slots = IntStream.range(i * SLOTS / PRIMARIES, (i + 1) * SLOTS / PRIMARIES)
                    .boxed();
            servers.get(i)
                    .call("CLUSTER", Stream.concat(Stream.of("ADDSLOTS"), slots).toArray());
            servers.get(i).call("CLUSTER", "SET-CONFIG-EPOCH", i + 1);
        }
        for (int i = 0; i < servers.size(); i++) {
            for (RedisServer other : servers.subList(0, i)) {
                other.call("CLUSTER", "MEET", "127.0.0.1", servers.get(i).port());
            }
        }
        awaitAll(server -> server.call("CLUSTER", "INFO").toString().contains("cluster_state:ok")
                && !server.call("CLUSTER", "NODES").toString().contains("handshake"));
        for (int i = PRIMARIES; i < servers.size(); i++) {
            servers.get(i)
                    .call("CLUSTER", "REPLICATE", servers.get(i - PRIMARIES).call("CLUSTER", "MYID"));
        }
        if (replicated) {
            awaitReplicas();
        }
    }

    /** The three first primaries, then their replicas. */
    public List<RedisServer> servers() {
        return servers;
    }

    /** The value of {@code redisUri}, naming two of the servers. */
    public String uri() {
        return servers.get(0).uri() + ",127.0.0.1:" + servers.get(1).port();
    }

    /** Waits until each primary has a replica that could take over. */
    public void awaitReplicas() {
        awaitAll(server -> server.call("CLUSTER", "NODES")
                                .toString()
                                .lines()
                                .filter(line -> line.contains("slave") && !line.contains("fail"))
                                .count()
                        == PRIMARIES
                && (server.info("slave0").contains("state=online")
                        || server.info("master_link_status").equals("up")));
    }

    @Override
    public void close() {
        servers.forEach(RedisServer::close);
    }

    private void awaitAll(Predicate<RedisServer> condition) {
        await().atMost(Duration.ofMinutes(1)).until(() -> servers.stream().allMatch(condition));
    }
}
