package org.mcxloc.restcomm.transport;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait for a worker: bounded, and fair.
 *
 * <p>Source addresses take turns, and so do the identities behind each. An identity with something urgent waiting goes
 * before the others of its source. The messages of one identity are handed out in order and one at a time, so a later
 * report never overtakes an earlier one, and a flood occupies one worker at most.
 */
final class Backlog<T> {
    /** A queue that empties this often is absorbing bursts. One that does not is overloaded. */
    static final Duration BURST = Duration.ofSeconds(5);

    /** Under overload, how long an ordinary message may wait: less than the sender does before it retransmits. */
    static final Duration PATIENCE = Duration.ofMillis(250);

    /** The same for a sender that never retransmits. It is longer, so that a JVM which is still compiling refuses little. */
    static final Duration STREAM_PATIENCE = Duration.ofSeconds(3);

    /** What the objects around a queued message weigh. */
    private static final int OVERHEAD_BYTES = 512;

    /** A message handed to a worker, who returns it with {@link #done}.
     *
     * @param overloadNanos how long it waited, if it is an ordinary message in a queue that is overloaded; else 0
     */
    record Turn<T>(T message, long overloadNanos, Sender<T> sender) {
        /** Whether it is to be refused. */
        boolean late(Duration patience) {
            return overloadNanos > patience.toNanos();
        }
    }

    private record Entry<T>(T message, int bytes, boolean urgent, long since) {}

    private static final class Source<T> {
        final InetAddress address;
        final Map<String, Sender<T>> senders = new HashMap<>();
        final Set<Sender<T>> urgent = new LinkedHashSet<>();
        final Set<Sender<T>> ordinary = new LinkedHashSet<>();
        long bytes;

        Source(InetAddress address) {
            this.address = address;
        }
    }

    static final class Sender<T> {
        private final Source<T> source;
        private final String identity;
        private final Queue<Entry<T>> entries = new ArrayDeque<>(1);
        private long bytes;
        private int urgent;
        private boolean busy;

        private Sender(Source<T> source, String identity) {
            this.source = source;
            this.identity = identity;
        }
    }

    private final long capacity;
    private final LongSupplier nanos;
    private final Map<InetAddress, Source<T>> sources = new HashMap<>();
    private final Set<Source<T>> rotation = new LinkedHashSet<>();
    private long bytes;
    private int size;
    private long lastEmpty;

    Backlog(long capacity, LongSupplier nanos) {
        this.capacity = capacity;
        this.nanos = nanos;
    }

    /** Queues a message, unless there is no room for one of its kind from its sender. */
    synchronized boolean offer(InetAddress address, String identity, boolean urgent, int length, T message) {
        Source<T> source = sources.computeIfAbsent(address, Source::new);
        Sender<T> sender = source.senders.computeIfAbsent(identity, key -> new Sender<>(source, key));
        int weight = length + OVERHEAD_BYTES;
        if (!hasRoom(sender, urgent, weight)) {
            schedule(sender);
            return false;
        }
        long now = nanos.getAsLong();
        if (size == 0) {
            lastEmpty = now;
        }
        Entry<T> entry = new Entry<>(message, weight, urgent, now);
        sender.entries.add(entry);
        count(sender, entry, 1);
        schedule(sender);
        return true;
    }

    /** The next message, or null if all that wait belong to identities that a worker is serving. */
    synchronized @Nullable Turn<T> poll() {
        if (rotation.isEmpty()) {
            return null;
        }
        Source<T> source = removeFirst(rotation);
        Sender<T> sender = removeFirst(source.urgent.isEmpty() ? source.ordinary : source.urgent);
        if (!source.urgent.isEmpty() || !source.ordinary.isEmpty()) {
            rotation.add(source);
        }
        Entry<T> entry = sender.entries.remove();
        sender.busy = true;
        count(sender, entry, -1);
        long now = nanos.getAsLong();
        boolean overloaded = now - lastEmpty > BURST.toNanos();
        return new Turn<>(entry.message, overloaded && !entry.urgent ? now - entry.since : 0, sender);
    }

    synchronized void done(Turn<T> turn) {
        turn.sender.busy = false;
        schedule(turn.sender);
    }

    synchronized int size() {
        return size;
    }

    /** Whether {@link #poll} would return a message. */
    synchronized boolean hasWork() {
        return !rotation.isEmpty();
    }

    /** The last quarter is kept for urgent messages, and half of that also for sources that have little waiting. */
    private boolean hasRoom(Sender<T> sender, boolean urgent, int weight) {
        long eighth = capacity / 8;
        if (urgent) {
            return sender.bytes + weight <= 3 * eighth && bytes + weight <= capacity;
        }
        long limit = sender.source.bytes < eighth / 8 ? 7 * eighth : 6 * eighth;
        return sender.bytes + weight <= 2 * eighth && bytes + weight <= limit;
    }

    private void count(Sender<T> sender, Entry<T> entry, int sign) {
        long change = (long) sign * entry.bytes;
        sender.urgent += entry.urgent ? sign : 0;
        sender.bytes += change;
        sender.source.bytes += change;
        bytes += change;
        size += sign;
    }

    /** Puts a sender in the line where it belongs, or forgets it if it has nothing waiting. */
    private void schedule(Sender<T> sender) {
        if (sender.busy) {
            return;
        }
        Source<T> source = sender.source;
        if (sender.entries.isEmpty()) {
            source.senders.remove(sender.identity);
            if (source.senders.isEmpty()) {
                sources.remove(source.address);
            }
            return;
        }
        if (sender.urgent > 0) {
            source.ordinary.remove(sender);
            source.urgent.add(sender);
        } else {
            source.ordinary.add(sender);
        }
        rotation.add(source);
    }

    private static <E> E removeFirst(Set<E> line) {
        Iterator<E> iterator = line.iterator();
        E first = iterator.next();
        iterator.remove();
        return first;
    }
}
