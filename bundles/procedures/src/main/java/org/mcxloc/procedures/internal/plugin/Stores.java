package org.mcxloc.procedures.internal.plugin;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mcxloc.model.User;
import org.mcxloc.procedures.operator.Monitor;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreException;

/** The store in force, timed and guarded. */
public final class Stores {
    private final Named<LocationStore> named;
    private final Supplier<Monitor> monitor;
    private final Complaint failed = new Complaint(Stores.class);

    Stores(Home home, Tasks tasks, Supplier<Monitor> monitor) {
        this.monitor = monitor;
        named = new Named<>(
                "store",
                () -> home.settings().server().store().name(),
                () -> home.settings().server().absenceWait(),
                tasks);
    }

    /** The store itself, once it is there. */
    public CompletionStage<LocationStore> get() {
        return named.get();
    }

    /** What is held of the user. */
    public CompletionStage<Snapshot> read(User user) {
        return call("read", store -> store.read(user));
    }

    /** Changes the user's state atomically. */
    public CompletionStage<LocationStore.Changed> change(User user, UnaryOperator<ClientState> change) {
        return call("change", store -> store.change(user, change));
    }

    /** Runs an operation. One that fails because its store was being replaced is run again on the successor. */
    public <R> CompletionStage<R> call(String name, Function<LocationStore, CompletionStage<R>> operation) {
        return named.get().thenCompose(store -> {
            long start = System.nanoTime();
            return Foreign.call(() -> operation.apply(store))
                    .whenComplete((result, failure) ->
                            monitor.get().storeCalled(name, System.nanoTime() - start, failure != null))
                    .exceptionallyCompose(
                            failure -> named.isCurrent(store) ? fail(store, failure) : call(name, operation));
        });
    }

    Named<LocationStore> named() {
        return named;
    }

    Optional<String> trouble(Function<LocationStore, Optional<String>> ofStore) {
        return named.trouble().or(() -> named.current().flatMap(ofStore));
    }

    private <R> CompletionStage<R> fail(LocationStore store, Throwable failure) {
        failed.raise("The store failed: "
                + (RefusedException.unwrap(failure) instanceof StoreException said
                        ? said.getMessage()
                        : store.trouble().orElseGet(() -> Foreign.describe(failure))));
        return failedFuture(new RefusedException(Refusal.UNAVAILABLE, "the store is not available"));
    }
}
