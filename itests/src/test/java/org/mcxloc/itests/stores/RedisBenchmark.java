package org.mcxloc.itests.stores;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.Scratch;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.Vitals;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.redis.RedisStores;
import org.mcxloc.store.redis.testing.RedisServer;
import org.mcxloc.store.support.OpenStore;

/**
 * The figures behind the sizing of a cluster: Redis's memory, then the CPU of a real node and of Redis under SIP load.
 * Arguments: seconds of load (60; 0 measures memory only) and reports a second (2000).
 */
public final class RedisBenchmark {
    private static final int USERS = 20_000;
    private static final int USERS_WITH_HISTORY = 1000;
    private static final int REPORTS_AN_HOUR = 120;

    private RedisBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int seconds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 60;
        int rate = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 2000;
        try (Scratch work = Scratch.create();
                // As a cluster, since that keeps a further index of its keys.
                RedisServer redis = new RedisServer(work.path().resolve("redis"), "--cluster-enabled", "yes")) {
            redis.call(
                    "CLUSTER",
                    Stream.concat(
                                    Stream.of("ADDSLOTS"),
                                    IntStream.range(0, 16_384).boxed())
                            .toArray());
            await().until(() -> redis.call("CLUSTER", "INFO").toString().contains("cluster_state:ok"));
            memory(redis);
            if (seconds > 0) {
                redis.call("FLUSHALL");
                cpu(redis, work.path(), seconds, rate);
            }
        }
    }

    private static void memory(RedisServer redis) throws IOException {
        Instant hour = Instant.now().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(3));
        long empty = used(redis);
        try (OpenStore store = open(redis, Duration.ZERO)) {
            Typical.bind(store, USERS);
            Typical.report(store, USERS, hour);
        }
        long bound = used(redis);
        System.out.printf("Redis memory for each bound user with a position: %d bytes%n", (bound - empty) / USERS);
        try (OpenStore store = open(redis, Duration.ofDays(1))) {
            for (int i = 0; i < 2 * REPORTS_AN_HOUR; i++) {
                Typical.report(store, USERS_WITH_HISTORY, hour.plusSeconds(30L * i));
            }
        }
        System.out.printf(
                "Redis memory for each report in history, at one in 30 s: %.1f bytes%n",
                (used(redis) - bound) / (2.0 * REPORTS_AN_HOUR * USERS_WITH_HISTORY));
    }

    private static void cpu(RedisServer redis, Path directory, int seconds, int rate) {
        var fleet = Traffic.fleet(USERS);
        Body report = Body.report("mcptt", 48, 2);
        IntFunction<Load.Shot> shots =
                number -> new Load.Shot(fleet.get(number % USERS).impu(), report);
        try (Testbed node = new Testbed(directory)
                .environment("MCXLOC_OPTS", "")
                .environment("MCXLOC_HEAP", "")
                .users(fleet)
                .set("store", "redis")
                .set("redisUri", redis.uri())
                .start()) {
            Load.start(node.address(), "UDP", rate / 2, Duration.ofSeconds(Math.min(seconds, 40)), shots)
                    .finish();
            long[] before = counters(node, redis);
            Tally tally = Load.start(node.address(), "UDP", rate, Duration.ofSeconds(seconds), shots)
                    .finish();
            long[] after = counters(node, redis);
            double reports = tally.accepted();
            System.out.println(tally);
            System.out.printf(
                    "For each report: %.0f us of CPU on the node, %.0f us in Redis, %.0f bytes to Redis and %.0f back%n",
                    (after[0] - before[0]) / 1e3 / reports,
                    (after[1] - before[1]) / 1e3 / reports,
                    (after[2] - before[2]) / reports,
                    (after[3] - before[3]) / reports);
        }
    }

    private static long[] counters(Testbed node, RedisServer redis) {
        return new long[] {
            Vitals.cpu(node).toNanos(),
            redis.handle().info().totalCpuDuration().orElseThrow().toNanos(),
            Long.parseLong(redis.info("total_net_input_bytes")),
            Long.parseLong(redis.info("total_net_output_bytes"))
        };
    }

    private static OpenStore open(RedisServer redis, Duration retention) throws IOException {
        StoreSettings settings = new StoreSettings(
                "redis", retention, Optional.of(redis.uri()), 0, Duration.ofSeconds(20), Optional.empty());
        return RedisStores.open(settings, Clock.systemUTC(), settings::history);
    }

    private static long used(RedisServer redis) {
        return Long.parseLong(redis.info("used_memory"));
    }
}
