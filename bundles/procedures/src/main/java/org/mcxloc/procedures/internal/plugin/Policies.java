package org.mcxloc.procedures.internal.plugin;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Target;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.procedures.operator.Monitor;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.store.Snapshot;

/** The policy in force. A policy that is absent, throws or hangs fails the stage, and so grants nothing. */
public final class Policies {
    /** A decision and the name of the policy that made it. */
    public record Ruling(boolean granted, String reason, String policy) {}

    private final Home home;
    private final Tasks tasks;
    private final Supplier<Monitor> monitor;
    private final Named<GuardedPolicy> named;
    private final Map<Object, GuardedPolicy> byServiceId = new ConcurrentHashMap<>();
    private final Complaint failed = new Complaint(Policies.class);

    Policies(Home home, Tasks tasks, Supplier<Monitor> monitor) {
        this.home = home;
        this.tasks = tasks;
        this.monitor = monitor;
        named = new Named<>(
                "policy",
                () -> home.settings().server().policy(),
                () -> home.settings().server().absenceWait(),
                tasks);
    }

    /** Whether the user has the right. */
    public CompletionStage<Ruling> permits(User user, Right right) {
        return ask(false, policy -> policy.permits(user, right));
    }

    /** Whether the user may report. The question for an emergency does not wait behind others. */
    public CompletionStage<Ruling> permitsReport(User user, boolean emergency) {
        return ask(emergency, policy -> policy.permits(user, Right.REPORT));
    }

    /** Whether the target's location may go to the requester. */
    public CompletionStage<Ruling> shares(Snapshot target, McId requester) {
        return ask(false, policy -> policy.shares(new Target(target.user(), target.inEmergency()), requester));
    }

    /** Whether the requester may change how the target reports. */
    public CompletionStage<Ruling> acceptsConfiguration(Snapshot target, McId requester) {
        return ask(
                false,
                policy -> policy.acceptsConfiguration(new Target(target.user(), target.inEmergency()), requester));
    }

    Named<GuardedPolicy> named() {
        return named;
    }

    void add(Object serviceId, String name, LocationPolicy policy, boolean nonBlocking) {
        GuardedPolicy guarded = new GuardedPolicy(name, policy, nonBlocking, tasks);
        byServiceId.put(serviceId, guarded);
        named.add(name, guarded);
    }

    void remove(Object serviceId) {
        GuardedPolicy guarded = byServiceId.remove(serviceId);
        if (guarded != null) {
            named.remove(guarded);
            guarded.close();
        }
    }

    void close() {
        named.close();
        byServiceId.keySet().forEach(this::remove);
    }

    private CompletionStage<Ruling> ask(boolean urgent, Function<LocationPolicy, Decision> question) {
        return named.get().thenCompose(policy -> {
            long start = System.nanoTime();
            return policy.ask(question, urgent, home.settings().server().policyTimeout())
                    .handle((decision, failure) -> {
                        monitor.get().policyCalled(System.nanoTime() - start, failure != null);
                        if (!named.isCurrent(policy)) {
                            // It was replaced meanwhile, so its word no longer counts.
                            return ask(urgent, question);
                        }
                        return failure == null
                                ? completedFuture(new Ruling(decision.granted(), decision.reason(), policy.name()))
                                : fail(policy, failure);
                    })
                    .thenCompose(Function.identity());
        });
    }

    private CompletionStage<Ruling> fail(GuardedPolicy policy, Throwable failure) {
        boolean late = RefusedException.unwrap(failure) instanceof TimeoutException;
        String what = "the policy '" + policy.name() + (late ? "' did not answer in time" : "' failed");
        failed.raise("Nothing is granted: " + what + (late ? "" : " with " + Foreign.describe(failure)));
        return failedFuture(new RefusedException(Refusal.UNAVAILABLE, what));
    }
}
