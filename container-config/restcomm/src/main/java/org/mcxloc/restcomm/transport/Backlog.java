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
 * <p>Source addresses share the workers' time, and the identities behind each take turns. An identity with something urgent
 * waiting goes before the others of its source. The messages of one identity are handed out in order and one at a time, so a
 * later report never overtakes an earlier one, and a flood occupies one worker at most.
 */
final class Backlog<T> {
    /** A queue that empties this often is absorbing bursts. One that does not is overloaded. */
    static final Duration BURST = Duration.ofSeconds(5);

    /** A queue of more messages than this takes no more of a burst. Their retransmissions would crowd the socket. */
    static final int BURST_MESSAGES = 10_000;

    /** An urgent identity that still has more waiting after this many turns is flooding, and alternates with the rest. */
    static final int FAVOURED_TURNS = 16;

    /** About what a report takes. A source sits out one round for each of these that its message took. */
    static final Duration USUAL_TURN = Duration.ofNanos(250_000);

    /** No more than this, since a pause of the whole JVM makes any message look costly. */
    private static final int MOST_ROUNDS_OUT = 100;

    /** What the objects around a queued message weigh. */
    private static final int OVERHEAD_BYTES = 512;

    /**
     * A message handed to a worker, who returns it with {@link #done}.
     *
     * @param late whether it is to be refused: an ordinary message that waited too long in an overloaded queue
     */
    record Turn<T>(T message, boolean late, Sender<T> sender) {}

    private record Entry<T>(T message, int bytes, boolean urgent, long since, Duration patience) {}

    private static final class Source<T> {
        final InetAddress address;
        final Map<String, Sender<T>> senders = new HashMap<>();
        final Set<Sender<T>> urgent = new LinkedHashSet<>();
        final Set<Sender<T>> ordinary = new LinkedHashSet<>();
        long bytes;
        long urgentBytes;
        long nanosPerTurn;
        long roundsOut;
        boolean ordinaryIsDue;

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
        private long busySince;
        private long turns;

        /** Where in the ordinary line it started, and when. */
        private int place;

        private long linedUp;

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

    /**
     * Queues a message, unless there is no room for one of its kind from its sender, or it would only come late.
     *
     * @param patience how long it may wait under overload, if it is not urgent
     */
    synchronized boolean offer(
            InetAddress address, String identity, boolean urgent, int length, Duration patience, T message) {
        Source<T> source = sources.computeIfAbsent(address, Source::new);
        Sender<T> sender = source.senders.computeIfAbsent(identity, key -> new Sender<>(source, key));
        int weight = length + OVERHEAD_BYTES;
        long now = nanos.getAsLong();
        if (size == 0) {
            lastEmpty = now;
        }
        // Refusing now is cheaper than refusing later. Half the patience is kept for pauses that nobody foresaw.
        boolean hopeless = !urgent
                && (isOverloaded(now) || size >= BURST_MESSAGES)
                && expectedWait(sender, now) > patience.toNanos() / 2;
        if (hopeless || !hasRoom(sender, urgent, weight)) {
            schedule(sender, now);
            return false;
        }
        Entry<T> entry = new Entry<>(message, weight, urgent, now, patience);
        sender.entries.add(entry);
        count(sender, entry, 1);
        schedule(sender, now);
        return true;
    }

    /** The next message, or null if all that wait belong to identities that a worker is serving. */
    synchronized @Nullable Turn<T> poll() {
        if (rotation.isEmpty()) {
            return null;
        }
        Source<T> source = nextSource();
        long now = nanos.getAsLong();
        boolean ordinary = source.urgent.isEmpty() || (source.ordinaryIsDue && !source.ordinary.isEmpty());
        Sender<T> sender = removeFirst(ordinary ? source.ordinary : source.urgent);
        sender.turns++;
        source.ordinaryIsDue = !ordinary && sender.turns > FAVOURED_TURNS;
        if (ordinary) {
            source.nanosPerTurn = (now - sender.linedUp) / sender.place;
        }
        if (!source.urgent.isEmpty() || !source.ordinary.isEmpty()) {
            rotation.add(source);
        }
        Entry<T> entry = sender.entries.remove();
        sender.busy = true;
        sender.busySince = now;
        count(sender, entry, -1);
        boolean late = !entry.urgent && isOverloaded(now) && now - entry.since > entry.patience.toNanos();
        return new Turn<>(entry.message, late, sender);
    }

    synchronized void done(Turn<T> turn) {
        Sender<T> sender = turn.sender;
        long now = nanos.getAsLong();
        long rounds = (now - sender.busySince) / USUAL_TURN.toNanos();
        sender.source.roundsOut = Math.min(MOST_ROUNDS_OUT, sender.source.roundsOut + rounds);
        sender.busy = false;
        schedule(sender, now);
    }

    synchronized int size() {
        return size;
    }

    /** Whether {@link #poll} would return a message. */
    synchronized boolean hasWork() {
        return !rotation.isEmpty();
    }

    private Source<T> nextSource() {
        Source<T> source = removeFirst(rotation);
        while (source.roundsOut > 0 && !rotation.isEmpty()) {
            source.roundsOut--;
            rotation.add(source);
            source = removeFirst(rotation);
        }
        source.roundsOut = 0;
        return source;
    }

    private boolean isOverloaded(long now) {
        return now - lastEmpty > BURST.toNanos();
    }

    /** The line at the pace that it last moved, or what the sender's own oldest message has waited if that is more. */
    private long expectedWait(Sender<T> sender, long now) {
        Entry<T> first = sender.entries.peek();
        return Math.max(
                first == null ? 0 : now - first.since, sender.source.ordinary.size() * sender.source.nanosPerTurn);
    }

    /**
     * Urgent messages may fill more of the queue than ordinary ones. Anyone can call a message urgent, though, so the last
     * eighth is kept for sources that have little of its kind waiting.
     */
    private boolean hasRoom(Sender<T> sender, boolean urgent, int weight) {
        long sixteenth = capacity / 16;
        long little = sixteenth / 4;
        if (urgent) {
            long limit = sender.source.urgentBytes < little ? capacity : 14 * sixteenth;
            return sender.bytes + weight <= 6 * sixteenth && bytes + weight <= limit;
        }
        long limit = sender.source.bytes < little ? 15 * sixteenth : 12 * sixteenth;
        return sender.bytes + weight <= 4 * sixteenth && bytes + weight <= limit;
    }

    private void count(Sender<T> sender, Entry<T> entry, int sign) {
        long change = (long) sign * entry.bytes;
        sender.urgent += entry.urgent ? sign : 0;
        sender.bytes += change;
        sender.source.bytes += change;
        sender.source.urgentBytes += entry.urgent ? change : 0;
        bytes += change;
        size += sign;
    }

    /** Puts a sender in the line where it belongs, or forgets it if it has nothing waiting. */
    private void schedule(Sender<T> sender, long now) {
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
        } else if (source.ordinary.add(sender)) {
            sender.place = source.ordinary.size();
            sender.linedUp = now;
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
