package org.mcxloc.store.redis.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mcxloc.store.StoreException;
import redis.clients.jedis.Connection;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisDataException;

/**
 * Which primary holds which slots, as one server sees it. A standalone server holds them all.
 *
 * @param servers the primaries and their replicas
 * @param whole false while the cluster calls itself down
 */
record Topology(List<Range> ranges, Set<HostAndPort> servers, boolean whole) {
    static final int SLOTS = 16_384;

    record Range(int first, int last, HostAndPort primary) {}

    static Topology ask(Connection connection, HostAndPort asked, int seeds) {
        Command.Reply slots;
        try {
            connection.sendCommand(Protocol.Command.CLUSTER, "SLOTS");
            slots = Command.Reply.of(connection.getOne());
        } catch (JedisDataException e) {
            if (!String.valueOf(e.getMessage()).startsWith("ERR")) {
                throw e;
            }
            if (seeds > 1) {
                throw new StoreException("it is no member of a cluster, so redisUri must name it alone");
            }
            return new Topology(List.of(new Range(0, SLOTS - 1, asked)), Set.of(asked), true);
        }
        List<Range> ranges = new ArrayList<>();
        Set<HostAndPort> servers = new LinkedHashSet<>();
        for (Command.Reply range : slots.list()) {
            List<HostAndPort> holders = range.list().stream()
                    .skip(2)
                    .map(server -> address(server, asked))
                    .toList();
            ranges.add(new Range((int) range.get(0).number(), (int) range.get(1).number(), holders.get(0)));
            servers.addAll(holders);
        }
        if (ranges.isEmpty()) {
            throw new StoreException("its cluster has no slots assigned");
        }
        connection.sendCommand(Protocol.Command.CLUSTER, "INFO");
        return new Topology(ranges, servers, connection.getBulkReply().contains("cluster_state:ok"));
    }

    /** A server that does not know its own address gives none. */
    private static HostAndPort address(Command.Reply server, HostAndPort asked) {
        return new HostAndPort(
                server.get(0).isNil() ? asked.getHost() : server.get(0).text(),
                (int) server.get(1).number());
    }
}
