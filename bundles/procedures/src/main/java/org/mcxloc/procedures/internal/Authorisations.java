package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.keys.Party;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.internal.Bindings.Proof;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.Published;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.store.Binding;
import org.mcxloc.store.Device;

/** Service authorisation by third-party REGISTER (TS 24.379 7.3.2) and by PUBLISH (7.3.3 and RFC 3903). */
final class Authorisations {
    private record Publication(User user, Device device) {}

    private final Context context;
    private final Bindings bindings;
    private final Configurations configurations;

    /** A token takes time to check, and meanwhile the deregistration or the radio's next user may arrive. */
    private final Turns<Impu> turns;

    Authorisations(Context context, Bindings bindings, Configurations configurations) {
        this.context = context;
        this.bindings = bindings;
        this.configurations = configurations;
        turns = new Turns<>(context.tasks());
    }

    CompletionStage<Accepted> register(Device device, List<Credentials> credentials, Duration lifetime) {
        Instant until = context.now().plus(lifetime);
        // Every token is checked before anything is bound, so that one bad token binds nothing.
        CompletionStage<List<Proof>> proven = Stages.all(
                credentials.stream().filter(shown -> !lifetime.isZero()).map(shown -> prove(device, shown)));
        return turns.take(device.impu(), () -> proven.thenCompose(proofs -> registerProven(device, proofs, until)));
    }

    CompletionStage<Published> publish(Device device, Credentials credentials, Duration lifetime) {
        CompletionStage<Proof> proven = prove(device, credentials);
        return turns.take(device.impu(), () -> proven.thenCompose(proof -> publishProven(device, proof, lifetime)));
    }

    CompletionStage<Published> republish(
            List<Device> asserted, String entityTag, Optional<Credentials> credentials, Duration lifetime) {
        Predicate<Binding> tagged = binding -> binding.entityTag().equals(Optional.of(entityTag));
        return turns.take(
                asserted.get(0).impu(),
                () -> find(asserted, tagged).thenCompose(publication -> {
                    if (credentials.isEmpty() || lifetime.isZero()) {
                        return refresh(publication, tagged, lifetime);
                    }
                    return prove(publication.device, credentials.get())
                            .thenCompose(proof -> publishProven(publication.device, proof, lifetime));
                }));
    }

    private CompletionStage<Accepted> registerProven(Device device, List<Proof> proofs, Instant until) {
        Set<McService> services =
                proofs.stream().map(proof -> proof.user().service()).collect(Collectors.toSet());
        return Stages.all(proofs.stream().map(proof -> bindings.requireRoom(device, proof)))
                .thenCompose(room -> Stages.all(proofs.stream().map(proof -> bindings.takeOver(device, proof))))
                .thenCompose(free ->
                        Stages.all(proofs.stream().map(proof -> bindings.bind(device, proof, until, Optional.empty()))))
                .thenCompose(bound -> bindings.extendAll(device, until, services))
                .thenApply(extended ->
                        new Accepted(() -> proofs.forEach(proof -> configurations.welcome(proof.user(), device))));
    }

    private CompletionStage<Published> publishProven(Device device, Proof proof, Duration lifetime) {
        String tag = Messages.newId();
        Instant until = context.now().plus(lifetime);
        if (lifetime.isZero()) {
            Predicate<Binding> own = binding -> binding.clientId().equals(proof.clientId());
            return bindings.extend(proof.user(), device, until, own, Optional.empty())
                    .thenApply(ended -> new Published(tag, Duration.ZERO, Accepted.DONE));
        }
        return bindings.requireRoom(device, proof)
                .thenCompose(room -> bindings.takeOver(device, proof))
                .thenCompose(free -> bindings.bind(device, proof, until, Optional.of(tag)))
                .thenApply(binding -> new Published(
                        tag, left(binding), new Accepted(() -> configurations.welcome(proof.user(), device))));
    }

    private CompletionStage<Publication> find(List<Device> asserted, Predicate<Binding> tagged) {
        Stream<CompletionStage<Optional<Publication>>> search = asserted.stream()
                .flatMap(device -> Stream.of(McService.values()).map(service -> find(service, device, tagged)));
        return Stages.all(search)
                .thenApply(found -> found.stream()
                        .flatMap(Optional::stream)
                        .findFirst()
                        .orElseThrow(Authorisations::unknownPublication));
    }

    private CompletionStage<Optional<Publication>> find(McService service, Device device, Predicate<Binding> tagged) {
        Predicate<Binding> wanted = tagged.and(binding -> binding.impu().equals(device.impu()));
        return bindings.holder(service, device)
                .thenApply(holder -> holder.filter(snapshot -> snapshot.state().bindingsAt(context.now()).stream()
                                .anyMatch(wanted))
                        .map(snapshot -> new Publication(snapshot.user(), device)));
    }

    private CompletionStage<Published> refresh(Publication publication, Predicate<Binding> tagged, Duration lifetime) {
        Optional<String> tag = Optional.of(Messages.newId());
        return bindings.extend(
                        publication.user, publication.device, context.now().plus(lifetime), tagged, tag)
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
    }

    private CompletionStage<Proof> prove(Device device, Credentials shown) {
        Audit.Matter matter = Audit.Matter.of(shown.service(), device.impu().uri(), Bindings.ACTION);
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

    /** Rounded up, since the moment that has passed should not cost the client a second of what it asked for. */
    private Duration left(Binding binding) {
        return Duration.between(context.now(), binding.expires())
                .plusMillis(999)
                .truncatedTo(ChronoUnit.SECONDS);
    }

    private static RefusedException unknownPublication() {
        return new RefusedException(Refusal.UNKNOWN_PUBLICATION, "no publication has that entity tag");
    }
}
