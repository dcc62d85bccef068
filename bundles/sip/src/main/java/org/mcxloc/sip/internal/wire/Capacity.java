package org.mcxloc.sip.internal.wire;

import org.mcxloc.settings.Limits;

/** How many messages may be in work at once. */
public final class Capacity {
    /** About what the container and the server keep for one message, with room to spare. */
    private static final long BYTES_EACH = 64 * 1024;

    private static final int HEAP_ALLOWS =
            (int) Math.min(Integer.MAX_VALUE / 4, Runtime.getRuntime().maxMemory() / BYTES_EACH);

    private Capacity() {}

    /** The operator's limit, or less on a small heap. */
    public static int of(Limits limits) {
        return Math.max(2, Math.min(limits.maxPending(), HEAP_ALLOWS));
    }
}
