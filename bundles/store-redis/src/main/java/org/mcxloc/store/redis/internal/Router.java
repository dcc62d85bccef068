package org.mcxloc.store.redis.internal;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcxloc.store.support.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.Connection;
import redis.clients.jedis.HostAndPort;

/** Sends each command to the primary of its slot. A thread follows the cluster's own view of who that is. */
final class Router implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long TROUBLED_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final String CLOSED = "the Redis store is closed";

    private final AtomicReferenceArray<@Nullable Lane> bySlot = new AtomicReferenceArray<>(Topology.SLOTS);
    private final Map<HostAndPort, Lane> lanes = new ConcurrentHashMap<>();
    private final Connector connector;
    private final int replicas;
    private final Thread thread = Threads.daemon("mcxloc-redis-topology", this::run);
    private volatile List<HostAndPort> servers;
    private volatile @Nullable String unusable = "Redis has not been reached yet";
    private volatile boolean whole = true;
    private volatile boolean closed;
    private @Nullable Connection informant;
    private HostAndPort asked;
    private Optional<String> logged = Optional.empty();

    Router(Connector connector, int replicas) {
        this.connector = connector;
        this.replicas = replicas;
        servers = connector.seeds();
        asked = servers.get(0);
    }

    /** Returns after a first attempt to reach Redis. */
    void start() {
        refresh();
        thread.start();
    }

    CompletionStage<Command.Reply> send(Command command) {
        String why = unusable;
        if (why == null) {
            route(command);
        } else {
            command.fail(why);
        }
        return command.reply();
    }

    /** Sends a command that has no key through any primary that is up. Nobody learns whether it arrived. */
    void sendAnywhere(Command command) {
        lanes.values().stream().filter(Lane::isUp).findAny().ifPresent(lane -> lane.submit(command));
    }

    /** Every server that is known. */
    List<HostAndPort> servers() {
        return servers;
    }

    Optional<String> trouble() {
        return Optional.ofNullable(unusable)
                .or(() -> lanes.values().stream()
                        .flatMap(lane -> lane.trouble().stream())
                        .findFirst())
                .or(() -> whole ? Optional.empty() : Optional.of("the Redis cluster is down: a slot has no primary"));
    }

    /** A primary that is full or short of replicas still gives out what it holds, so it counts as serving. */
    Optional<String> outage() {
        boolean serves = unusable == null && whole && lanes.values().stream().anyMatch(Lane::isUp);
        return serves ? Optional.empty() : trouble();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Threads.awaitEnd(thread);
        unusable = CLOSED;
        lanes.values().forEach(Lane::stop);
        lanes.values().forEach(Lane::awaitEnd);
    }

    private void run() {
        while (!closed) {
            Optional<String> trouble = trouble();
            if (trouble.isPresent() != logged.isPresent()) {
                trouble.ifPresentOrElse(
                        why -> LOG.error("The store is in trouble: {}", why), () -> LOG.info("Redis serves again"));
            }
            logged = trouble;
            LockSupport.parkNanos(trouble.isPresent() ? TROUBLED_NANOS : CALM_NANOS);
            lanes.values().forEach(Lane::abortIfStuck);
            refresh();
        }
        Connector.drop(informant);
    }

    private void refresh() {
        for (int tries = servers.size(); tries > 0 && !closed; tries--) {
            try {
                if (informant == null) {
                    informant = connector.open(asked);
                }
                adopt(Topology.ask(informant, asked, connector.seeds().size()));
                if (!whole) {
                    // This server may be the one that is cut off.
                    askAnother();
                }
                checkFormat();
                return;
            } catch (RuntimeException e) {
                if (lanes.isEmpty()) {
                    unusable = connector.explain(asked, e);
                }
                askAnother();
                lanes.values().forEach(Lane::abortIfStuck);
            }
        }
    }

    private void askAnother() {
        Connector.drop(informant);
        informant = null;
        List<HostAndPort> known = servers;
        asked = known.get((known.indexOf(asked) + 1) % known.size());
    }

    private synchronized void adopt(Topology topology) {
        for (Topology.Range range : topology.ranges()) {
            Lane lane = lane(range.primary());
            for (int slot = range.first(); slot <= range.last(); slot++) {
                bySlot.setRelease(slot, lane);
            }
        }
        Set<HostAndPort> former = new HashSet<>(lanes.keySet());
        topology.ranges().forEach(range -> former.remove(range.primary()));
        former.forEach(address -> Objects.requireNonNull(lanes.remove(address)).stop());
        servers = Stream.concat(connector.seeds().stream(), topology.servers().stream())
                .distinct()
                .toList();
        whole = topology.whole();
    }

    /** It is checked again and again, since a newer node may convert the data while this one runs. */
    private void checkFormat() {
        Command check = Command.script(Script.FORMAT, List.of(Layout.FORMAT_KEY), Instant.EPOCH, Layout.FORMAT)
                .urgent(true);
        route(check);
        try {
            String found = check.reply()
                    .toCompletableFuture()
                    .get(connector.timeout().toMillis(), TimeUnit.MILLISECONDS)
                    .text();
            unusable = found.equals(Layout.FORMAT)
                    ? null
                    : "the data in Redis is of format " + found.replaceAll("\\W", "")
                            + ", and this mcxloc reads format " + Layout.FORMAT;
        } catch (ExecutionException | TimeoutException e) {
            if (unusable != null && e.getCause() != null) {
                unusable = e.getCause().getMessage();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void route(Command command) {
        Lane lane = bySlot.get(command.slot());
        if (lane == null) {
            command.fail("the Redis cluster is down: a slot has no primary");
        } else {
            lane.submit(command);
        }
    }

    private void moved(Command command, HostAndPort primary) {
        synchronized (this) {
            if (!closed) {
                bySlot.set(command.slot(), lane(primary));
            }
        }
        route(command);
    }

    private Lane lane(HostAndPort primary) {
        return lanes.computeIfAbsent(primary, address -> new Lane(address, connector, replicas, this::moved).start());
    }
}
