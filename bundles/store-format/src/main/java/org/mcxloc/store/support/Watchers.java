package org.mcxloc.store.support;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.StoreEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The watchers of one node. One that throws disturbs neither the store nor the others. */
public final class Watchers {
    private static final Logger LOG = LoggerFactory.getLogger(Watchers.class);

    private final Map<Object, Consumer<StoreEvent>> all = new ConcurrentHashMap<>();

    /** Adds a watcher until the result is cancelled. */
    public LocationStore.Subscription add(Consumer<StoreEvent> watcher) {
        Object key = new Object();
        all.put(key, watcher);
        return () -> all.remove(key);
    }

    /** Whether anybody watches. */
    public boolean any() {
        return !all.isEmpty();
    }

    /** Tells each watcher, on the caller's thread. */
    public void tell(StoreEvent event) {
        for (Consumer<StoreEvent> watcher : all.values()) {
            try {
                watcher.accept(event);
            } catch (RuntimeException e) {
                // Its message could quote a position.
                LOG.warn("A watcher of the store threw {}", e.getClass().getName());
            }
        }
    }
}
