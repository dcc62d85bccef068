package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.keys.Party;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.Published;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.store.Binding;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;

/** Service authorisation by third-party REGISTER (TS 24.379 7.3.2) and by PUBLISH (7.3.3 and RFC 3903). */
final class Authorisations {
    private static final String ACTION = "authorise";

    /** Credentials whose token has been checked. */
    private record Proof(User user, String clientId, Instant tokenExpires) {}

    private final Context context;
    private final Identities identities;
    private final Configurations configurations;

    Authorisations(Context context, Identities identities, Configurations configurations) {
        this.context = context;
        this.identities = identities;
        this.configurations = configurations;
    }

    CompletionStage<Accepted> register(Device device, List<Credentials> credentials, Duration lifetime) {
        Instant until = context.now().plus(lifetime);
        if (lifetime.isZero()) {
            return extendAll(device, until, Set.of()).thenApply(ended -> Accepted.DONE);
        }
        // Every token is checked before anything is bound, so that one bad token binds nothing.
        return Stages.all(credentials.stream().map(shown -> prove(device, shown)))
                .thenCompose(proofs -> Stages.all(
                                proofs.stream().map(proof -> bind(device, proof, until, Optional.empty())))
                        .thenCompose(bound -> extendAll(
                                device,
                                until,
                                proofs.stream()
                                        .map(proof -> proof.user.service())
                                        .collect(Collectors.toSet())))
                        .thenApply(extended -> new Accepted(
                                () -> proofs.forEach(proof -> configurations.welcome(proof.user, device)))));
    }

    CompletionStage<Published> publish(Device device, Credentials credentials, Duration lifetime) {
        String tag = Messages.newId();
        Instant until = context.now().plus(lifetime);
        return prove(device, credentials)
                .thenCompose(proof -> lifetime.isZero()
                        ? extend(
                                        proof.user,
                                        device,
                                        until,
                                        binding -> binding.clientId().equals(proof.clientId),
                                        Optional.empty())
                                .thenApply(ended -> new Published(tag, Duration.ZERO, Accepted.DONE))
                        : bind(device, proof, until, Optional.of(tag))
                                .thenApply(binding -> new Published(
                                        tag,
                                        left(binding),
                                        new Accepted(() -> configurations.welcome(proof.user, device)))));
    }

    CompletionStage<Published> republish(
            List<Device> asserted, String entityTag, Optional<Credentials> credentials, Duration lifetime) {
        record Publication(User user, Device device) {}
        Predicate<Binding> tagged = binding -> binding.entityTag().equals(Optional.of(entityTag));
        Stream<CompletionStage<Optional<Publication>>> search = asserted.stream()
                .flatMap(device -> Stream.of(McService.values())
                        .map(service -> holder(service, device)
                                .thenApply(holder -> holder.filter(snapshot ->
                                                snapshot.state().bindingsAt(context.now()).stream()
                                                        .anyMatch(tagged.and(binding ->
                                                                binding.impu().equals(device.impu()))))
                                        .map(snapshot -> new Publication(snapshot.user(), device)))));
        return Stages.all(search).thenCompose(found -> {
            Publication publication = found.stream()
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElseThrow(Authorisations::unknownPublication);
            if (credentials.isPresent() && !lifetime.isZero()) {
                return publish(publication.device, credentials.get(), lifetime);
            }
            Optional<String> tag = Optional.of(Messages.newId());
            return extend(publication.user, publication.device, context.now().plus(lifetime), tagged, tag)
                    .thenApply(changed -> {
                        if (changed.before().bindings().stream().noneMatch(tagged)) {
                            throw unknownPublication();
                        }
                        Duration left = changed.after().bindings().stream()
                                .filter(binding -> binding.entityTag().equals(tag))
                                .findFirst()
                                .map(this::left)
                                .orElse(Duration.ZERO);
                        return new Published(tag.get(), left, Accepted.DONE);
                    });
        });
    }

    private CompletionStage<Proof> prove(Device device, Credentials shown) {
        Audit.Matter matter = Audit.Matter.of(shown.service(), device.impu().uri(), ACTION);
        return context.plugins().verify(shown.service(), shown.token()).thenApply(verdict -> {
            if (!(verdict instanceof TokenVerifier.Valid valid)) {
                throw context.audit()
                        .refuse(matter, Refusal.AUTHORISATION_FAILED, ((TokenVerifier.Invalid) verdict).reason());
            }
            Audit.Matter about = matter.about(valid.id());
            Instant expires = valid.expires().truncatedTo(ChronoUnit.MILLIS);
            if (!expires.isAfter(context.now())) {
                throw context.audit().refuse(about, Refusal.AUTHORISATION_FAILED, "the token has expired");
            }
            if (shown.protectedBy().filter(owner -> !owner.equals(valid.id())).isPresent()) {
                throw context.audit()
                        .refuse(
                                about,
                                shown.signed() ? Refusal.INTEGRITY_FAILED : Refusal.DECRYPTION_FAILED,
                                "the key is another user's");
            }
            if (!shown.signed() && context.settings().keys().signs(new Party.Client(valid.id()))) {
                throw context.audit().refuse(about, Refusal.INTEGRITY_FAILED, "the user must sign");
            }
            if (context.settings()
                    .directory()
                    .boundTo(device.impu())
                    .filter(entry -> !entry.id().equals(valid.id()))
                    .isPresent()) {
                throw context.audit()
                        .refuse(
                                about,
                                Refusal.AUTHORISATION_FAILED,
                                "the identity has a standing binding to another user");
            }
            return new Proof(new User(shown.service(), valid.id()), shown.clientId(), expires);
        });
    }

    /** A radio passes from hand to hand, so whoever was bound to its identity before loses it first. */
    private CompletionStage<Binding> bind(Device device, Proof proof, Instant until, Optional<String> entityTag) {
        Predicate<Binding> same = binding ->
                binding.impu().equals(device.impu()) && binding.clientId().equals(proof.clientId);
        Audit.Matter matter = Audit.Matter.of(
                        proof.user.service(), device.impu().uri(), ACTION)
                .about(proof.user.id());
        int limit = context.server().limits().maxDevices();
        return holder(proof.user.service(), device)
                .thenCompose(holder -> holder.filter(earlier -> !earlier.user().equals(proof.user))
                        .map(earlier -> extend(earlier.user(), device, context.now(), binding -> true, Optional.empty())
                                .thenAccept(ended -> {}))
                        .orElseGet(Stages::done))
                .thenCompose(free -> context.stores().change(proof.user, state -> {
                    List<Binding> bindings = new ArrayList<>(state.bindingsAt(context.now()));
                    Optional<String> tag = entityTag.or(
                            () -> bindings.stream().filter(same).findFirst().flatMap(Binding::entityTag));
                    if (!bindings.removeIf(same) && bindings.size() >= limit) {
                        return state.withBindings(bindings);
                    }
                    bindings.add(new Binding(
                            device.impu(),
                            proof.clientId,
                            earlier(until, proof.tokenExpires),
                            proof.tokenExpires,
                            tag));
                    return identities.withRoute(proof.user, state.withBindings(bindings), device);
                }))
                .thenApply(changed -> {
                    Binding binding = changed.after().bindings().stream()
                            .filter(same)
                            .findFirst()
                            .orElseThrow(() -> context.audit()
                                    .refuse(
                                            matter,
                                            Refusal.TOO_MANY_AUTHORISATIONS,
                                            "the user is on " + limit + " devices already"));
                    context.audit().note(matter, AuditEntry.Outcome.DONE, "bound");
                    return binding;
                });
    }

    private CompletionStage<?> extendAll(Device device, Instant until, Set<McService> except) {
        return Stages.all(Stream.of(McService.values())
                .filter(service -> !except.contains(service))
                .map(service -> holder(service, device)
                        .thenCompose(holder -> holder.isEmpty()
                                ? Stages.done()
                                : extend(holder.get().user(), device, until, binding -> true, Optional.empty())
                                        .thenAccept(changed -> {}))));
    }

    /** Moves the end of the device's bindings, but never past their tokens. An end that has come removes them. */
    private CompletionStage<LocationStore.Changed> extend(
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

    private CompletionStage<Optional<Snapshot>> holder(McService service, Device device) {
        return context.stores()
                .call("boundUser", store -> store.boundUser(service, device.impu()))
                .thenCompose(id -> id.isEmpty()
                        ? completedFuture(Optional.empty())
                        : context.stores().read(new User(service, id.get())).thenApply(Optional::of));
    }

    /** Rounded up, since the moment that has passed should not cost the client a second of what it asked for. */
    private Duration left(Binding binding) {
        return Duration.between(context.now(), binding.expires())
                .plusMillis(999)
                .truncatedTo(ChronoUnit.SECONDS);
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    private static RefusedException unknownPublication() {
        return new RefusedException(Refusal.UNKNOWN_PUBLICATION, "no publication has that entity tag");
    }
}
