package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.store.Binding;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;

/** Makes, extends and ends the bindings between identities and users. */
final class Bindings {
    static final String ACTION = "authorise";

    /** Credentials whose token has been checked. */
    record Proof(User user, String clientId, Instant tokenExpires) {}

    private final Context context;
    private final Identities identities;

    Bindings(Context context, Identities identities) {
        this.context = context;
        this.identities = identities;
    }

    /** Refuses a user who is at the limit. It comes before any change, so that a refused message changes nothing. */
    CompletionStage<Void> requireRoom(Device device, Proof proof) {
        return context.stores().read(proof.user).thenAccept(snapshot -> {
            if (!hasRoom(snapshot.state().bindingsAt(context.now()), same(device, proof))) {
                throw tooMany(device, proof);
            }
        });
    }

    /**
     * A radio passes from hand to hand, so whoever was bound to its identity before loses it. That holds for all of that
     * user's services, or the radio would go on reporting and asking in the old name wherever the new user has no token.
     */
    CompletionStage<Void> takeOver(Device device, Proof proof) {
        return holder(proof.user.service(), device).thenCompose(holder -> {
            if (holder.isEmpty() || holder.get().user().equals(proof.user)) {
                return Stages.done();
            }
            User earlier = holder.get().user();
            // The binding that showed the change goes last, so that a second try after a failure finds it again.
            return Stages.all(Stream.of(McService.values())
                            .filter(service -> service != earlier.service())
                            .map(service -> end(new User(service, earlier.id()), device)))
                    .thenCompose(others -> end(earlier, device));
        });
    }

    /** Binds a device that {@link #takeOver} has freed. */
    CompletionStage<Binding> bind(Device device, Proof proof, Instant until, Optional<String> entityTag) {
        Predicate<Binding> same = same(device, proof);
        return context.stores()
                .change(proof.user, state -> {
                    List<Binding> bindings = new ArrayList<>(state.bindingsAt(context.now()));
                    if (!hasRoom(bindings, same)) {
                        return state.withBindings(bindings);
                    }
                    Optional<String> tag = entityTag.or(
                            () -> bindings.stream().filter(same).findFirst().flatMap(Binding::entityTag));
                    bindings.removeIf(same);
                    bindings.add(new Binding(
                            device.impu(),
                            proof.clientId,
                            earlier(until, proof.tokenExpires),
                            proof.tokenExpires,
                            tag));
                    return identities.withRoute(proof.user, state.withBindings(bindings), device);
                })
                .thenApply(changed -> {
                    Binding binding = changed.after().bindings().stream()
                            .filter(same)
                            .findFirst()
                            .orElseThrow(() -> tooMany(device, proof));
                    context.audit().note(matter(device, proof), AuditEntry.Outcome.DONE, "bound");
                    return binding;
                });
    }

    /** Extends what the device has bound in every service but those. */
    CompletionStage<?> extendAll(Device device, Instant until, Set<McService> except) {
        return Stages.all(Stream.of(McService.values())
                .filter(service -> !except.contains(service))
                .map(service -> holder(service, device)
                        .thenCompose(holder -> holder.isEmpty()
                                ? Stages.done()
                                : extend(holder.get().user(), device, until, binding -> true, Optional.empty())
                                        .thenAccept(changed -> {}))));
    }

    /** Moves the end of the device's bindings, but never past their tokens. An end that has come removes them. */
    CompletionStage<LocationStore.Changed> extend(
            User user, Device device, Instant until, Predicate<Binding> which, Optional<String> entityTag) {
        return context.stores().change(user, state -> {
            Instant now = context.now();
            List<Binding> bindings = state.bindingsAt(now).stream()
                    .map(binding -> binding.impu().equals(device.impu()) && which.test(binding)
                            ? new Binding(
                                    binding.impu(),
                                    binding.clientId(),
                                    earlier(until, binding.tokenExpires()),
                                    binding.tokenExpires(),
                                    entityTag.or(binding::entityTag))
                            : binding)
                    .filter(binding -> binding.liveAt(now))
                    .toList();
            return identities.withRoute(user, state.withBindings(bindings), device);
        });
    }

    /** The user to whom the device is bound. A store's cache may name the one before, until a read has shown it wrong. */
    CompletionStage<Optional<Snapshot>> holder(McService service, Device device) {
        return lookUp(service, device).thenCompose(found -> {
            boolean outdated = found.filter(snapshot -> snapshot.state().bindingsAt(context.now()).stream()
                            .noneMatch(binding -> binding.impu().equals(device.impu())))
                    .isPresent();
            return outdated ? lookUp(service, device) : completedFuture(found);
        });
    }

    private CompletionStage<Void> end(User user, Device device) {
        return extend(user, device, context.now(), binding -> true, Optional.empty())
                .thenAccept(ended -> {});
    }

    private CompletionStage<Optional<Snapshot>> lookUp(McService service, Device device) {
        return context.stores()
                .call("boundUser", store -> store.boundUser(service, device.impu()))
                .thenCompose(id -> id.isEmpty()
                        ? completedFuture(Optional.empty())
                        : context.stores().read(new User(service, id.get())).thenApply(Optional::of));
    }

    private boolean hasRoom(List<Binding> live, Predicate<Binding> same) {
        return live.size() < context.server().limits().maxDevices()
                || live.stream().anyMatch(same);
    }

    private RefusedException tooMany(Device device, Proof proof) {
        return context.audit()
                .refuse(
                        matter(device, proof),
                        Refusal.TOO_MANY_AUTHORISATIONS,
                        "the user is on " + context.server().limits().maxDevices() + " devices already");
    }

    private static Predicate<Binding> same(Device device, Proof proof) {
        return binding ->
                binding.impu().equals(device.impu()) && binding.clientId().equals(proof.clientId);
    }

    private static Audit.Matter matter(Device device, Proof proof) {
        return Audit.Matter.of(proof.user.service(), device.impu().uri(), ACTION)
                .about(proof.user.id());
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
