package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Origin;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Peer;
import org.mcxloc.settings.Settings;
import org.mcxloc.store.Binding;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Device;
import org.mcxloc.store.Snapshot;

/** Tells who is behind a message, and on which devices a user is. */
final class Identities {
    private final Context context;

    Identities(Context context) {
        this.context = context;
    }

    /** A store that several nodes share may name a device's last user from its cache, and learns better from a read. */
    <R> CompletionStage<R> asSender(McService service, Origin origin, Function<Sender, CompletionStage<R>> work) {
        return identify(service, origin).thenCompose(sender -> {
            if (!(sender instanceof Sender.Client client) || client.standing()) {
                return work.apply(sender);
            }
            return completedFuture(sender).thenCompose(work).exceptionallyCompose(failure -> {
                if (!(RefusedException.unwrap(failure) instanceof RefusedException refused)
                        || refused.refusal() == Refusal.UNAVAILABLE) {
                    return failedFuture(failure);
                }
                return isOn(client.user(), client.device().impu())
                        .thenCompose(on -> on
                                ? failedFuture(failure)
                                : identify(service, origin).thenCompose(work));
            });
        });
    }

    /** TS 24.379 13.2.3.2 steps 2 and 3. */
    private CompletionStage<Sender> identify(McService service, Origin origin) {
        Settings settings = context.settings();
        boolean trusted = settings.server().trustedSources().contains(origin.address());
        Optional<Peer> peer = peer(service, origin, trusted, settings);
        if (peer.isPresent()) {
            return completedFuture(new Sender.Partner(service, peer.get(), origin.asserted()));
        }
        if (!trusted) {
            return failedFuture(context.audit()
                    .refuse(
                            Audit.Matter.of(service, origin.address().getHostAddress(), "message"),
                            Refusal.UNTRUSTED,
                            "the source is not trusted"));
        }
        for (Impu impu : origin.asserted()) {
            Optional<DirectoryEntry> entry = settings.directory().boundTo(impu);
            if (entry.isPresent()) {
                return completedFuture(new Sender.Client(
                        new User(service, entry.get().id()), origin.device(impu, settings.server()), true));
            }
        }
        return authorised(service, origin, 0);
    }

    /** Makes sure that a client's binding still holds, which a store's cache may not know, and notes where it sent from. */
    CompletionStage<Void> confirm(Sender.Client client) {
        return context.stores().read(client.user()).thenCompose(snapshot -> {
            if (!impus(client.user(), snapshot.state()).contains(client.device().impu())) {
                throw unknown(client.service(), client.device().impu().uri());
            }
            return remember(snapshot, client.device());
        });
    }

    /** Notes where the device sent from, if that is news. */
    CompletionStage<Void> remember(Snapshot snapshot, Device device) {
        if (device.route().isEmpty()
                || device.route().get().equals(snapshot.state().routes().get(device.impu()))) {
            return Stages.done();
        }
        return context.stores()
                .change(snapshot.user(), state -> withRoute(snapshot.user(), state, device))
                .thenAccept(changed -> {});
    }

    /** The state with the device's route, and without those of devices that are no longer the user's. */
    ClientState withRoute(User user, ClientState state, Device device) {
        Map<Impu, String> routes = new HashMap<>(state.routes());
        device.route().ifPresent(route -> routes.put(device.impu(), route));
        routes.keySet().retainAll(impus(user, state));
        return state.withRoutes(routes);
    }

    List<Device> devices(User user, ClientState state) {
        return impus(user, state).stream()
                .map(impu -> new Device(impu, Optional.ofNullable(state.routes().get(impu))))
                .toList();
    }

    /** Whether the identity is one of the user's devices now. */
    CompletionStage<Boolean> isOn(User user, Impu impu) {
        return impus(user, ClientState.NONE).contains(impu)
                ? completedFuture(true)
                : context.stores()
                        .read(user)
                        .thenApply(snapshot -> impus(user, snapshot.state()).contains(impu));
    }

    RefusedException unknown(McService service, String actor) {
        return context.audit()
                .refuse(
                        Audit.Matter.of(service, actor, "message"),
                        Refusal.USER_UNKNOWN,
                        "no user is bound to the identity");
    }

    private Set<Impu> impus(User user, ClientState state) {
        Directory directory = context.settings().directory();
        Set<Impu> impus = new LinkedHashSet<>(
                directory.find(user.id()).map(DirectoryEntry::impus).orElse(List.of()));
        for (Binding binding : state.bindingsAt(context.now())) {
            // The directory outranks an authorisation, should it give the identity to someone else.
            if (directory.boundTo(binding.impu()).isEmpty()) {
                impus.add(binding.impu());
            }
        }
        return impus;
    }

    private CompletionStage<Sender> authorised(McService service, Origin origin, int index) {
        if (index == origin.asserted().size()) {
            return failedFuture(unknown(
                    service,
                    index == 0
                            ? origin.address().getHostAddress()
                            : origin.asserted().get(0).uri()));
        }
        Impu impu = origin.asserted().get(index);
        return context.stores()
                .call("boundUser", store -> store.boundUser(service, impu))
                .thenCompose(id -> id.isPresent()
                        ? completedFuture(new Sender.Client(
                                new User(service, id.get()), origin.device(impu, context.server()), false))
                        : authorised(service, origin, index + 1));
    }

    /** Peers may share a gateway's address; the asserted identity then tells them apart. */
    private static Optional<Peer> peer(McService service, Origin origin, boolean trusted, Settings settings) {
        List<Peer> bySource = settings.peers().stream()
                .filter(peer -> peer.sources().contains(origin.address()))
                .toList();
        return (bySource.isEmpty() && trusted ? settings.peers() : bySource)
                .stream()
                        .filter(peer -> origin.asserted().contains(peer.psi(service)))
                        .findFirst()
                        .or(() -> bySource.stream().findFirst());
    }
}
