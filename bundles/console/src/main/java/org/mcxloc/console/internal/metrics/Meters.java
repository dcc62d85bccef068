package org.mcxloc.console.internal.metrics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Meters by the value of one tag. Finding one that exists allocates nothing and takes no lock. */
final class Meters<K, M> {
    /** Far more than the server has values for. */
    private static final int MAX = 512;

    private final Map<K, M> meters = new ConcurrentHashMap<>();
    private final Function<K, M> maker;
    private final K other;

    /** Past the bound, further keys are counted under {@code other}. */
    Meters(K other, Function<K, M> maker) {
        this.other = other;
        this.maker = maker;
    }

    M get(K key) {
        M meter = meters.get(key);
        return meter != null ? meter : meters.computeIfAbsent(meters.size() < MAX ? key : other, maker);
    }
}
