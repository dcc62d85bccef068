package org.mcxloc.store.redis.internal;

import java.time.Duration;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import redis.clients.jedis.util.JedisClusterCRC16;

/**
 * The names of one user's keys. Users fall into {@link #SHARDS} shards, and a shard is the hash tag of its users' keys
 * and of its list of users. So one script can change a user and the list together.
 */
final class Layout {
    /** The version of the layout and of the scripts' view of it. */
    static final String FORMAT = "1";

    static final String FORMAT_KEY = "mcxloc:format";
    static final int SHARDS = 256;
    static final long HOUR_MILLIS = Duration.ofHours(1).toMillis();

    private final String prefix;
    private final String id;

    Layout(User user) {
        id = user.id().uri();
        prefix = prefix(user.service(), JedisClusterCRC16.getCRC16(id) % SHARDS);
    }

    /** A sorted set of the MC IDs in a shard. */
    static String usersOf(McService service, int shard) {
        return prefix(service, shard) + "users";
    }

    /** A hash that names the user who holds an identity. It is in a slot of its own. */
    static String identity(McService service, Impu impu) {
        return "mcxloc:identity:" + service.token() + ":" + impu.uri();
    }

    static long hour(long millis) {
        return Math.floorDiv(millis, HOUR_MILLIS);
    }

    String id() {
        return id;
    }

    String users() {
        return prefix + "users";
    }

    /** A hash of the latest sighting and the emergency. */
    String latest() {
        return prefix + "l:" + id;
    }

    /** A hash of the bindings and their routes, which expires with the last of them. */
    String bound() {
        return prefix + "b:" + id;
    }

    /** The rest of the client's state. */
    String state() {
        return prefix + "s:" + id;
    }

    String waiters() {
        return prefix + "w:" + id;
    }

    /** A sorted set of the hours that have a track. */
    String hours() {
        return prefix + "h:" + id;
    }

    /** A list of the sightings measured in one hour. */
    String track(long hour) {
        return hours() + ":" + hour;
    }

    private static String prefix(McService service, int shard) {
        return "mcxloc:{" + shard + "}:" + service.token() + ":";
    }
}
