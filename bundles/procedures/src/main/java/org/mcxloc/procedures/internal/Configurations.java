package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Impu;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Configured;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;

/** Keeps each client's configuration and sends it (TS 24.379 13.2.2): the operator's profile, then what users asked for. */
final class Configurations {
    /** A client that keeps refusing its configuration gets it once in a while, not after each of its reports. */
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final Context context;
    private final Identities identities;
    private final Messages messages;
    private final Resend resend;
    private final Confirmations confirmations = new Confirmations();

    Configurations(Context context, Identities identities, Messages messages, Resend resend) {
        this.context = context;
        this.identities = identities;
        this.messages = messages;
        this.resend = resend;
    }

    /** What the client was told, else what it would be. */
    Configuration inForce(User user, ClientState state) {
        return state.configured().map(Configured::inForce).orElseGet(() -> wanted(user, Optional.empty()));
    }

    /** The operator's profile with the users' changes on top. */
    Configuration wanted(User user, Optional<Configuration> byUsers) {
        Configuration profile = context.settings().profiles().of(user, context.groupsOf(user));
        return byUsers.map(profile::followedBy).orElse(profile);
    }

    /** A client with a standing binding that was never told anything is left alone while the operator sets nothing. */
    boolean isOutdated(User user, ClientState state) {
        Configuration told = state.configured()
                .map(Configured::inForce)
                .orElseGet(context.settings().profiles()::builtIn);
        return !told.equals(wanted(user, byUsers(state)))
                && !identities.devices(user, state).isEmpty();
    }

    /** Sends the configuration to a device that has just been authorised. */
    void welcome(User user, Device device) {
        push(user, Optional.of(device), state -> true);
    }

    /** Sends the configuration to all of the user's devices, if it is not what they were told. */
    void update(User user) {
        push(user, Optional.empty(), state -> isOutdated(user, state));
    }

    /** A report shows that a device is in reach, so this is the time to repeat what it has not confirmed. */
    void resendIfDue(Snapshot snapshot, Device device) {
        Predicate<ClientState> due = state -> state.configured()
                .filter(told -> resend.isDue(told.resendAt())
                        && !confirmations.of(snapshot.user(), told.inForce()).contains(device.impu()))
                .isPresent();
        if (due.test(snapshot.state())) {
            push(snapshot.user(), Optional.of(device), due);
        }
    }

    /** Sends the configuration that a change has claimed to those devices, and records how that ended. */
    void deliver(
            User user,
            LocationStore.Changed changed,
            List<Device> devices,
            Function<Device, CompletionStage<Boolean>> send) {
        Configured claimed = changed.after().configured().orElseThrow();
        Set<Impu> having = ConcurrentHashMap.newKeySet();
        having.addAll(having(user, changed.before(), claimed.inForce()));
        devices.forEach(device -> having.remove(device.impu()));
        if (identities.devices(user, changed.after()).size() > 1) {
            confirmations.expect(user, claimed.inForce(), having);
        } else {
            confirmations.forget(user);
        }
        Stages.all(devices.stream()
                        .map(device -> send.apply(device).thenApply(confirmed -> {
                            if (confirmed) {
                                having.add(device.impu());
                                confirmations.confirm(user, claimed.inForce(), device.impu());
                            }
                            return confirmed;
                        })))
                .thenAccept(outcomes -> conclude(user, claimed, having, outcomes.contains(true)));
    }

    static Optional<Configuration> byUsers(ClientState state) {
        return state.configured().flatMap(Configured::byUsers);
    }

    /** The devices that are known to have the configuration. */
    Set<Impu> having(User user, ClientState state, Configuration configuration) {
        Optional<Configured> told =
                state.configured().filter(held -> held.inForce().equals(configuration));
        if (told.isEmpty()) {
            return Set.of();
        }
        return told.get().resendAt().isEmpty() ? impus(user, state) : confirmations.of(user, configuration);
    }

    private void conclude(User user, Configured claimed, Set<Impu> having, boolean arrived) {
        having.addAll(confirmations.of(user, claimed.inForce()));
        context.stores()
                .change(
                        user,
                        state -> state.configured()
                                .map(held -> state.withConfigured(new Configured(
                                        held.inForce(),
                                        held.byUsers(),
                                        resendAt(
                                                held,
                                                claimed,
                                                !having.isEmpty() && having.containsAll(impus(user, state)),
                                                arrived))))
                                .orElse(state))
                .thenAccept(changed -> {
                    if (changed.after()
                            .configured()
                            .flatMap(Configured::resendAt)
                            .isEmpty()) {
                        confirmations.forget(user);
                    }
                });
    }

    private Optional<Instant> resendAt(Configured held, Configured claimed, boolean allHaveIt, boolean arrived) {
        if (!held.inForce().equals(claimed.inForce())) {
            // A configuration that arrives after the one that replaced it has undone that one.
            return held.resendAt().or(() -> Optional.of(context.now()).filter(now -> arrived));
        }
        if (allHaveIt) {
            return Optional.empty();
        }
        return held.equals(claimed) ? Optional.of(context.now().plus(PAUSE)) : held.resendAt();
    }

    private Set<Impu> impus(User user, ClientState state) {
        return identities.devices(user, state).stream().map(Device::impu).collect(Collectors.toSet());
    }

    private void push(User user, Optional<Device> device, Predicate<ClientState> needed) {
        Optional<Instant> claim = Optional.of(resend.claim());
        AtomicBoolean claimed = new AtomicBoolean();
        context.stores()
                .change(user, state -> {
                    claimed.set(needed.test(state));
                    return claimed.get()
                            ? state.withConfigured(new Configured(wanted(user, byUsers(state)), byUsers(state), claim))
                            : state;
                })
                .thenAccept(changed -> {
                    if (!claimed.get()) {
                        return;
                    }
                    Configuration configuration = inForce(user, changed.after());
                    boolean unchanged = inForce(user, changed.before()).equals(configuration);
                    List<Device> devices = device.filter(one -> unchanged)
                            .map(List::of)
                            .orElseGet(() -> identities.devices(user, changed.after()));
                    deliver(
                            user,
                            changed,
                            devices,
                            to -> messages.configure(user, to, configuration, Optional.empty()));
                });
    }
}
