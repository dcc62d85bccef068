package org.mcxloc.sip.internal.out;

import java.util.HashMap;
import java.util.Map;

/** Counts messages by flow, so that one flow, such as that to a dead partner, can fill only a part of the room. */
final class Room {
    private static final int SHARES = 4;

    private final Map<String, Integer> byFlow = new HashMap<>();
    private int total;

    /** Whether a flow that may hold that many messages can have one more. */
    synchronized boolean hasPlace(String flow, int share) {
        return total < (long) SHARES * share && byFlow.getOrDefault(flow, 0) < share;
    }

    synchronized void enter(String flow) {
        byFlow.merge(flow, 1, Integer::sum);
        total++;
    }

    synchronized void leave(String flow) {
        byFlow.computeIfPresent(flow, (same, count) -> count == 1 ? null : count - 1);
        total--;
    }
}
