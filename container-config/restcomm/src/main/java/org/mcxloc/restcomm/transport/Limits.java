package org.mcxloc.restcomm.transport;

import java.time.Duration;

/**
 * The bounds of the transport. Those in bytes follow the heap, so that a small JVM refuses what it cannot hold.
 *
 * @param idle how long a connection may carry nothing
 * @param message how long a message, a handshake or a blocked write may take
 * @param connect how long an outgoing connection may take to open
 */
record Limits(long heapBytes, int connections, Duration idle, Duration message, Duration connect) {
    static final int HEAD_BYTES = 64 * 1024;

    /** Lines, list values and parameters. The parser's time grows with the square of their number. */
    static final int HEAD_ITEMS = 1000;

    static final int BODY_BYTES = 2 * 1024 * 1024;

    static Limits fromSystemProperties() {
        long heap = Runtime.getRuntime().maxMemory();
        return new Limits(
                heap,
                (int) positive("maxConnections", Math.min(2048, heap / (512 * 1024))),
                Duration.ofSeconds(positive("idleSeconds", 300)),
                Duration.ofSeconds(positive("messageSeconds", 20)),
                Duration.ofSeconds(positive("connectSeconds", 4)));
    }

    private static long positive(String name, long fallback) {
        String key = "mcxloc.sip." + name;
        String text = System.getProperty(key, Long.toString(fallback));
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw new IllegalArgumentException(key + " must be a whole number above 0, not '" + text + "'");
        }
        return Long.parseLong(text);
    }

    /** For messages that wait for a worker; and as much again for those half read, and for those half written. */
    long queueBytes() {
        return Math.max(12L << 20, Math.min(64L << 20, heapBytes / 16));
    }

    /** For responses kept to answer retransmissions. */
    long replayBytes() {
        return heapBytes / 8;
    }

    /** How many requests the application may have yet to answer when this one joins them: half a heap of its like. */
    int transactions(Frame request) {
        return (int) Math.min(50_000, heapBytes / 2 / Math.max(32 * 1024, request.parsedBytes()));
    }
}
