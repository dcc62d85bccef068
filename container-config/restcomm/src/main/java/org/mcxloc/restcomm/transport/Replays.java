package org.mcxloc.restcomm.transport;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The requests seen over UDP during timer J (RFC 3261 17.2.2), each with its last response.
 *
 * <p>The stack would hold the transaction, both parsed messages and two sessions for that time. This holds the
 * response's bytes, and a retransmission is answered before it is parsed. Past the bound, the oldest go early.
 */
final class Replays {
    static final Duration TIMER_J = Duration.ofSeconds(32);
    private static final int OVERHEAD_BYTES = 128;

    /** One request, which is also its own key. */
    static final class Seen {
        private final InetAddress source;
        private final long fingerprint;
        private long since;
        private boolean counted;
        private volatile byte @Nullable [] response;

        Seen(InetAddress source, long fingerprint) {
            this.source = source;
            this.fingerprint = fingerprint;
        }

        /** Null until the request is answered. */
        byte @Nullable [] response() {
            return response;
        }

        private int weight() {
            byte[] kept = response;
            return OVERHEAD_BYTES + (kept == null ? 0 : kept.length);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Seen seen && fingerprint == seen.fingerprint && source.equals(seen.source);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(fingerprint);
        }
    }

    private final long capacity;
    private final LongSupplier nanos;
    private final Map<Seen, Seen> known = new HashMap<>();
    private final Queue<Seen> byAge = new ArrayDeque<>();
    private long bytes;

    Replays(long capacity, LongSupplier nanos) {
        this.capacity = capacity;
        this.nanos = nanos;
    }

    /** Returns the earlier request that this one repeats, or else remembers it and returns null. */
    synchronized @Nullable Seen putIfAbsent(Seen request) {
        return known.putIfAbsent(request, request);
    }

    /** Starts the timer of a request that goes to the application. Until then the backlog is what bounds it. */
    synchronized void admit(Seen request) {
        request.since = nanos.getAsLong();
        request.counted = true;
        byAge.add(request);
        bytes += request.weight();
        trim();
    }

    synchronized void answer(Seen request, byte[] response) {
        if (request.counted) {
            bytes -= request.weight();
            request.response = response;
            bytes += request.weight();
        }
    }

    /** Forgets a request, so that a retransmission gets another chance. One that was admitted stays for its timer. */
    synchronized void forget(Seen request) {
        if (!request.counted) {
            known.remove(request);
        }
    }

    synchronized void trim() {
        long oldest = nanos.getAsLong() - TIMER_J.toNanos();
        for (Seen next = byAge.peek(); next != null && (bytes > capacity || next.since - oldest < 0); ) {
            byAge.remove();
            known.remove(next);
            next.counted = false;
            bytes -= next.weight();
            next = byAge.peek();
        }
    }

    synchronized int size() {
        return known.size();
    }
}
