package org.mcxloc.store.redis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.model.User;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.contract.LocationStoreContract;
import org.mcxloc.store.redis.testing.RedisCluster;
import org.mcxloc.store.redis.testing.RedisServer;

class RedisClusterTest extends LocationStoreContract {
    private static RedisCluster cluster;

    @BeforeAll
    static void startCluster(@TempDir Path directory) {
        cluster = new RedisCluster(directory, false);
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
    }

    @Override
    protected LocationStore open(Clock clock) throws IOException {
        cluster.servers().forEach(server -> server.call("FLUSHALL"));
        return Nodes.open(cluster.uri(), clock);
    }

    @Override
    protected LocationStore openOtherNode(Clock clock) throws IOException {
        return Nodes.open(cluster.servers().get(2).uri(), clock);
    }

    @Test
    void usersSpreadOverThePrimaries() {
        atOnce(900, i -> store().record(sighting(user("unit-" + i), at(0), i), Optional.empty(), false));

        assertThat(cluster.servers())
                .allSatisfy(server ->
                        assertThat((List<?>) server.call("KEYS", "*:l:*")).hasSizeBetween(200, 400));
    }

    @Test
    void aUserIsFollowedWhenTheSlotMoves() {
        User engine = user("engine-1");
        Sighting before = sighting(engine, at(-1), 1);
        put(store(), before);
        RedisServer from = cluster.servers().stream()
                .filter(server -> !((List<?>) server.call("KEYS", "*:l:*")).isEmpty())
                .findFirst()
                .orElseThrow();
        RedisServer to = cluster.servers().get((cluster.servers().indexOf(from) + 1) % 3);
        Object slot = from.call("CLUSTER", "KEYSLOT", new Layout(engine).latest());
        to.call("CLUSTER", "SETSLOT", slot, "IMPORTING", from.call("CLUSTER", "MYID"));
        from.call("CLUSTER", "SETSLOT", slot, "MIGRATING", to.call("CLUSTER", "MYID"));
        for (Object key : (List<?>) from.call("CLUSTER", "GETKEYSINSLOT", slot, 100)) {
            from.call("MIGRATE", "127.0.0.1", to.port(), key, 0, 5000);
            assertThatThrownBy(() -> put(store(), sighting(engine, at(0), 9)))
                    .hasMessageContaining("a slot is being moved");
        }
        Stream.of(to, from)
                .forEach(server -> server.call("CLUSTER", "SETSLOT", slot, "NODE", to.call("CLUSTER", "MYID")));

        put(store(), sighting(engine, at(0), 2));

        assertThat(historyOf(otherNode(), engine)).containsExactly(before, sighting(engine, at(0), 2));
    }
}
