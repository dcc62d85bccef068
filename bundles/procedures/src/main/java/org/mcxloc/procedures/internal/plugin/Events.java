package org.mcxloc.procedures.internal.plugin;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.StoreEvent;

/** Passes the events of the store in force to watchers. While nobody watches, the store is not asked for any. */
public final class Events {
    private final Named<LocationStore> stores;
    private final List<Consumer<StoreEvent>> watchers = new CopyOnWriteArrayList<>();
    private Optional<LocationStore> watched = Optional.empty();
    private LocationStore.Subscription subscription = () -> {};

    Events(Named<LocationStore> stores) {
        this.stores = stores;
    }

    /** Passes on every event, also across a change of store, until it is cancelled. */
    public LocationStore.Subscription watch(Consumer<StoreEvent> watcher) {
        watchers.add(watcher);
        follow();
        return () -> {
            watchers.remove(watcher);
            follow();
        };
    }

    synchronized void follow() {
        Optional<LocationStore> wanted = watchers.isEmpty() ? Optional.empty() : stores.current();
        if (!wanted.equals(watched)) {
            subscription.cancel();
            watched = wanted;
            subscription = wanted.map(store -> store.watch(event -> watchers.forEach(watcher -> watcher.accept(event))))
                    .orElse(() -> {});
        }
    }
}
