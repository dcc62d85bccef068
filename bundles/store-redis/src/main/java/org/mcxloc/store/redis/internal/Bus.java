package org.mcxloc.store.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.StoreEvent;
import org.mcxloc.store.format.FormatException;
import org.mcxloc.store.format.Input;
import org.mcxloc.store.format.Output;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.Threads;
import org.mcxloc.store.support.Watchers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.BinaryJedisPubSub;
import redis.clients.jedis.Connection;
import redis.clients.jedis.HostAndPort;

/**
 * What the nodes tell each other, over one channel. A cluster copies every message to all its servers, so events are
 * published only while another node says, once a second, that it has a watcher.
 */
final class Bus implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Bus.class);
    private static final int JOINED = 0;
    private static final int IDLE = 1;
    private static final int WATCHING = 2;
    private static final int EVENT = 3;
    private static final int IDENTITY_CHANGED = 4;
    private static final long BEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long SILENCE_NANOS = 5 * BEAT_NANOS;
    private static final byte[] NOTHING = {};

    private final long self = new SecureRandom().nextLong();
    private final Watchers watchers = new Watchers();
    private final Connector connector;
    private final Router router;
    private final IdentityCache identities;
    private final String channel;
    private final CountDownLatch subscribed = new CountDownLatch(1);
    private final Thread listener = Threads.daemon("mcxloc-redis-events", this::listen);
    private final Thread heart = Threads.daemon("mcxloc-redis-heartbeat", this::beat);
    private volatile @Nullable Connection connection;
    private volatile long watcherHeard = System.nanoTime() - SILENCE_NANOS;
    private volatile long anythingHeard = System.nanoTime();
    private volatile boolean closed;

    Bus(Connector connector, Router router, IdentityCache identities) {
        this.connector = connector;
        this.router = router;
        this.identities = identities;
        // Channels, unlike keys, are common to all the databases of a server.
        channel = "mcxloc:nodes:" + connector.database();
    }

    /** If Redis is there, it returns once this node listens. */
    void start() {
        listener.start();
        heart.start();
        try {
            if (router.outage().isEmpty()
                    && !subscribed.await(connector.timeout().toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("The events of other nodes do not arrive yet");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    LocationStore.Subscription watch(Consumer<StoreEvent> watcher) {
        LocationStore.Subscription subscription = watchers.add(watcher);
        say(WATCHING, NOTHING);
        return subscription;
    }

    /** Tells this node's watchers at once, and the others without waiting for Redis. */
    void tell(Layout user, StoreEvent event) {
        if (System.nanoTime() - watcherHeard < SILENCE_NANOS) {
            router.send(Command.publish(user.users(), channel, message(EVENT, StoredForm.of(event))));
        }
        watchers.tell(event);
    }

    /** Tells the other nodes that the identity with that key is no longer whose it was. */
    void identityChanged(String key) {
        router.send(Command.publish(key, channel, message(IDENTITY_CHANGED, key.getBytes(UTF_8))));
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(heart);
        LockSupport.unpark(listener);
        Connector.drop(connection);
        Threads.awaitEnd(heart);
        Threads.awaitEnd(listener);
    }

    /** A node hears its own beat, so silence means that its subscription is dead. */
    private void beat() {
        while (!closed) {
            LockSupport.parkNanos(BEAT_NANOS);
            say(watchers.any() ? WATCHING : IDLE, NOTHING);
            if (System.nanoTime() - anythingHeard > SILENCE_NANOS) {
                anythingHeard = System.nanoTime();
                Connector.drop(connection);
            }
        }
    }

    private void listen() {
        for (int turn = 0; !closed; turn++) {
            List<HostAndPort> servers = router.servers();
            HostAndPort server = servers.get(Math.floorMod(turn, servers.size()));
            try {
                Connection open = connector.open(server);
                connection = open;
                if (!closed) {
                    new Subscriber().proceed(open, channel.getBytes(UTF_8));
                }
            } catch (RuntimeException e) {
                LOG.debug("No events from {}", connector.explain(server, e));
                LockSupport.parkNanos(closed ? 0 : BEAT_NANOS / 4);
            } finally {
                Connector.drop(connection);
            }
        }
    }

    private void heard(Input message) {
        anythingHeard = System.nanoTime();
        if (message.octet() != StoredForm.VERSION || message.number() == self) {
            return;
        }
        switch (message.octet()) {
            case JOINED -> say(watchers.any() ? WATCHING : IDLE, NOTHING);
            case WATCHING -> watcherHeard = System.nanoTime();
            case IDENTITY_CHANGED -> identities.forget(message.text());
            case EVENT -> {
                if (watchers.any()) {
                    watchers.tell(StoredForm.event(message.bytes()));
                }
            }
            default -> {}
        }
    }

    private void say(int kind, byte[] content) {
        router.sendAnywhere(Command.publish(channel, channel, message(kind, content)));
    }

    private byte[] message(int kind, byte[] content) {
        return new Output()
                .octet(StoredForm.VERSION)
                .number(self)
                .octet(kind)
                .bytes(content)
                .toBytes();
    }

    private final class Subscriber extends BinaryJedisPubSub {
        @Override
        public void onSubscribe(byte[] name, int count) {
            // Whatever was said while this node did not listen is lost.
            identities.forgetAll();
            anythingHeard = System.nanoTime();
            say(JOINED, NOTHING);
            subscribed.countDown();
        }

        @Override
        public void onMessage(byte[] name, byte[] message) {
            try {
                heard(new Input(message));
            } catch (FormatException e) {
                LOG.debug("A message from another node cannot be read: {}", e.getMessage());
            }
        }
    }
}
