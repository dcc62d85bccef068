package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Counts the targets in work, so that their number has a bound and no one requester can take it all. */
final class Workload {
    private static final int SHARES = 4;

    private final Map<String, Integer> bySender = new HashMap<>();
    private int total;

    /** Takes on the targets if there is room. A list is never refused merely for being longer than the room. */
    synchronized boolean take(String sender, int targets, int capacity) {
        int held = bySender.getOrDefault(sender, 0);
        if (total >= capacity || held > capacity / SHARES) {
            return false;
        }
        bySender.put(sender, held + targets);
        total += targets;
        return true;
    }

    synchronized void finishOne(String sender) {
        bySender.computeIfPresent(sender, (same, held) -> held == 1 ? null : held - 1);
        if (--total == 0) {
            notifyAll();
        }
    }

    synchronized int size() {
        return total;
    }

    /** Waits until nothing is in work, or the time is up. */
    synchronized void drain(Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        while (total > 0 && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }
}
