package org.mcxloc.procedures.internal.plugin;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.mcxloc.procedures.LocationListener;
import org.mcxloc.procedures.operator.Monitor;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.StoreEvent;

/** Tells one listener of events on a thread of its own, so that a slow listener delays nobody. */
final class ListenerFeed {
    private static final int BACKLOG = 10_000;

    private final LocationListener listener;
    private final BlockingQueue<StoreEvent> backlog = new LinkedBlockingQueue<>(BACKLOG);
    private final AtomicLong missed = new AtomicLong();
    private final Complaint failed = new Complaint(ListenerFeed.class);
    private final Thread thread = Tasks.threads("mcxloc-listener").newThread(this::run);
    private final LocationStore.Subscription subscription;
    private volatile boolean closed;

    ListenerFeed(LocationListener listener, Events events, Supplier<Monitor> monitor) {
        this.listener = listener;
        thread.start();
        subscription = events.watch(event -> {
            while (!backlog.offer(event)) {
                if (backlog.poll() != null) {
                    missed.incrementAndGet();
                    monitor.get().shed("event");
                }
            }
        });
    }

    void close() {
        closed = true;
        subscription.cancel();
        thread.interrupt();
    }

    private void run() {
        while (!closed) {
            try {
                StoreEvent event = backlog.take();
                Foreign.call(() -> completedFuture(tell(event))).exceptionally(failure -> {
                    failed.raise("A location listener failed with " + Foreign.describe(failure));
                    return event;
                });
            } catch (InterruptedException e) {
                // Only close() ends the feed: a listener may leave its own interrupt behind.
            }
        }
    }

    private StoreEvent tell(StoreEvent event) {
        long gap = missed.getAndSet(0);
        if (gap > 0) {
            listener.missed(gap);
        }
        if (event instanceof StoreEvent.Crossed crossed) {
            listener.crossed(crossed.crossing());
        } else if (event instanceof StoreEvent.Reported reported && reported.newest()) {
            Sighting sighting = reported.sighting();
            if (sighting.location().locates()) {
                listener.located(sighting);
            }
            sighting.location().interRatChange().ifPresent(change -> listener.ratChanged(sighting.user(), change));
        }
        return event;
    }
}
