package org.mcxloc.store.redis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.binding;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.impu;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;
import static org.mcxloc.store.contract.Samples.waiter;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.contract.LocationStoreContract;
import org.mcxloc.store.redis.testing.RedisServer;

class RedisStandaloneTest extends LocationStoreContract {
    private static RedisServer redis;

    @BeforeAll
    static void startRedis(@TempDir Path directory) {
        redis = new RedisServer(directory);
    }

    @AfterAll
    static void stopRedis() {
        redis.close();
    }

    @Override
    protected LocationStore open(Clock clock) throws IOException {
        redis.call("FLUSHALL");
        return openOtherNode(clock);
    }

    @Override
    protected LocationStore openOtherNode(Clock clock) throws IOException {
        return Nodes.open(redis.uri(), clock);
    }

    /** Shard 253 is the CRC-16/XMODEM of the MC ID, modulo 256. */
    @Test
    void keysHaveTheirDocumentedNamesAndAllThatIsTemporaryExpires() {
        User engine = user("engine-1");
        put(store(), sighting(engine, at(0), 1));
        done(store().change(engine, unused -> fullState(impu("radio-1"), at(600))));
        done(store().join(engine, waiter("w", at(5))));
        String prefix = "mcxloc:{253}:mcptt:";
        String id = ":sip:engine-1@mc.example.org";

        Map<Boolean, List<String>> expires =
                keys().collect(Collectors.partitioningBy(key -> (Long) redis.call("PTTL", key) > 0));

        assertThat(expires.get(false))
                .containsExactlyInAnyOrder("mcxloc:format", prefix + "users", prefix + "l" + id, prefix + "s" + id);
        assertThat(expires.get(true))
                .containsExactlyInAnyOrder(
                        prefix + "b" + id,
                        prefix + "w" + id,
                        prefix + "h" + id,
                        prefix + "h" + id + ":" + at(0).getEpochSecond() / 3600,
                        "mcxloc:identity:mcptt:sip:radio-1@ims.example.org");

        done(store().erase(engine));
        assertThat(keys()).containsExactly("mcxloc:format");
    }

    @Test
    void aReportFromAKnownIdentityIsOneCommandAndNothingIsPublishedUnwatched() throws IOException {
        User engine = user("engine-1");
        Impu radio = impu("radio-1");
        done(otherNode().change(engine, state -> state.withBindings(List.of(binding(radio, at(600))))));
        done(store().boundUser(McService.MCPTT, radio));
        redis.call("CONFIG", "RESETSTAT");

        atOnce(
                1000,
                i -> store().boundUser(McService.MCPTT, radio)
                        .thenCompose(id -> store().record(sighting(engine, at(0), i), Optional.of(radio), true)));

        // The rest is each node's check of the format and its heartbeat, once a second.
        assertThat(calls("evalsha")).isBetween(1000, 1100);
        assertThat(calls("hget")).isZero();
        assertThat(calls("publish")).isLessThan(100);
    }

    @Test
    void scriptsThatRedisHasForgottenAreLoadedAgain() {
        redis.call("SCRIPT", "FLUSH");

        assertThat(put(store(), sighting(user("engine-1"), at(0), 1)).latest()).isTrue();
    }

    @Test
    void aSecondTryMendsABindingWhoseNodeDiedBeforeIndexingIt() {
        User engine = user("engine-1");
        UnaryOperator<ClientState> bind = state -> state.withBindings(List.of(binding(impu("radio-1"), at(600))));
        done(store().change(engine, bind));
        redis.call("DEL", Layout.identity(McService.MCPTT, impu("radio-1")));

        done(otherNode().change(engine, bind));

        assertThat(redis.call("HGET", Layout.identity(McService.MCPTT, impu("radio-1")), "user"))
                .isEqualTo(engine.id().uri());
    }

    private static Stream<String> keys() {
        return ((List<?>) redis.call("KEYS", "*")).stream().map(Object::toString);
    }

    private static int calls(String command) {
        String stats = redis.info("cmdstat_" + command);
        return stats.isEmpty() ? 0 : Integer.parseInt(stats.substring("calls=".length(), stats.indexOf(',')));
    }
}
