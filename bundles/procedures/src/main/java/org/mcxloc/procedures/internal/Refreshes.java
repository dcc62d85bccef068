package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.mcxloc.model.User;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.Waiter;

/** Asks a target's devices for a report and waits for it, holding no thread (TS 24.379 13.2.3.2 step 7b ii and iii). */
final class Refreshes {
    /** A wait that this node keeps the time of. The report that ends it may land on any node. */
    private record Wait(User target, Waiter waiter, long startNanos, CompletableFuture<Void> over) {}

    private final Context context;
    private final Identities identities;
    private final Messages messages;
    private final Answers answers;
    private final Map<String, Wait> waits = new ConcurrentHashMap<>();

    Refreshes(Context context, Identities identities, Messages messages, Answers answers) {
        this.context = context;
        this.identities = identities;
        this.messages = messages;
        this.answers = answers;
    }

    /** Completes when the waiter has had its answer, or will get none. */
    CompletionStage<Void> await(Snapshot snapshot, Waiter waiter) {
        User target = snapshot.user();
        List<Device> devices = identities.devices(target, snapshot.state());
        if (devices.isEmpty()) {
            return answers.fromStore(target, waiter);
        }
        Wait wait = new Wait(target, waiter, System.nanoTime(), new CompletableFuture<>());
        waits.put(waiter.id(), wait);
        return context.stores()
                .get()
                .thenCompose(joinedIn -> context.stores()
                        .call("join", store -> store.join(target, waiter))
                        .thenCompose(joined -> {
                            if (joined == LocationStore.Joined.FULL) {
                                return answers.fromStore(target, waiter);
                            }
                            if (joined == LocationStore.Joined.FIRST) {
                                ask(target, devices);
                            }
                            Runnable cancel = context.tasks()
                                    .after(
                                            Duration.between(context.now(), waiter.deadline()),
                                            () -> expire(wait, Optional.of(joinedIn)));
                            return wait.over.whenComplete((over, failure) -> cancel.run());
                        }))
                .whenComplete((over, failure) -> waits.remove(waiter.id()));
    }

    /** Answers the waiters that a report has released. */
    void reported(User target, List<Waiter> released) {
        released.forEach(waiter -> end(target, waiter, "report"));
    }

    /** The only device has answered with nothing fresh, so there is nothing more to wait for. */
    void answered(User target) {
        giveUp(target, "report");
    }

    /** Ends this node's waits now, because their timers are about to stop. */
    void expireAll() {
        waits.values().forEach(wait -> expire(wait, Optional.empty()));
    }

    private void ask(User target, List<Device> devices) {
        Instant lapses = context.now().plus(context.server().maxWait());
        Stages.any(devices.stream().map(device -> messages.requestLocation(target, device)))
                .thenAccept(reached -> {
                    // A late failure says nothing about the request that later waiters have sent.
                    if (!reached && context.now().isBefore(lapses)) {
                        giveUp(target, "unreachable");
                    }
                });
    }

    /** Answers every waiter with what is stored, since nothing better will come. */
    private void giveUp(User target, String outcome) {
        context.stores()
                .call("release", store -> store.release(target))
                .thenAccept(released -> released.forEach(waiter -> end(target, waiter, outcome)));
    }

    private void expire(Wait wait, Optional<LocationStore> joinedIn) {
        CompletionStage<Void> answered = context.stores()
                .call(
                        "leave",
                        store -> store.leave(wait.target, wait.waiter.id())
                                // A store that was replaced may have taken its waiters with it, unanswered.
                                .thenApply(left -> left.isPresent()
                                        || (joinedIn.isPresent()
                                                && !joinedIn.get().equals(store))))
                .thenCompose(unanswered -> unanswered ? end(wait.target, wait.waiter, "timeout") : Stages.done());
        context.audit()
                .settle(Answers.matter(wait.target, wait.waiter), answered)
                .thenRun(() -> wait.over.complete(null));
    }

    private CompletionStage<Void> end(User target, Waiter waiter, String outcome) {
        CompletionStage<Void> answered = answers.fromStore(target, waiter);
        Wait wait = waits.get(waiter.id());
        if (wait != null) {
            context.plugins().monitor().refreshWaited(outcome, Duration.ofNanos(System.nanoTime() - wait.startNanos));
            answered.thenRun(() -> wait.over.complete(null));
        }
        return answered;
    }
}
