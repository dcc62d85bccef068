package org.mcxloc.restcomm.transport;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;

/** Bytes that all connections share. No one address can spend them all, however many connections it opens. */
final class Budget {
    private final long capacity;
    private final long share;
    private final Map<InetAddress, Long> held = new HashMap<>();

    /** What an address holds past its share counts against it alone. */
    private long spent;

    Budget(long capacity) {
        this.capacity = capacity;
        this.share = capacity / 4 * 3;
    }

    synchronized boolean hasRoom(InetAddress address, long bytes) {
        return held.getOrDefault(address, 0L) + bytes <= share && spent + bytes <= capacity;
    }

    /** Adds the bytes if there is room for them. */
    synchronized boolean take(InetAddress address, long bytes) {
        boolean room = hasRoom(address, bytes);
        if (room) {
            add(address, bytes);
        }
        return room;
    }

    /** Adds bytes whether or not there is room, or returns them if negative. */
    synchronized void add(InetAddress address, long bytes) {
        long before = held.getOrDefault(address, 0L);
        long after = before + bytes;
        spent += Math.min(after, share) - Math.min(before, share);
        if (after == 0) {
            held.remove(address);
        } else {
            held.put(address, after);
        }
    }
}
