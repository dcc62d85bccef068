package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Configured;
import org.mcxloc.store.Device;
import org.mcxloc.store.Snapshot;

/** Keeps each client's configuration and sends it (TS 24.379 13.2.2): the operator's profile, then what users asked for. */
final class Configurations {
    /** A client that keeps refusing its configuration gets it once in a while, not after each of its reports. */
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final Context context;
    private final Identities identities;
    private final Messages messages;
    private final Resend resend;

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
        Predicate<ClientState> due = state -> resend.isDue(state.configured().flatMap(Configured::resendAt));
        if (due.test(snapshot.state())) {
            push(snapshot.user(), Optional.of(device), due);
        }
    }

    /** Records how the sending of a claimed configuration ended, unless a later one has taken its place. */
    void conclude(User user, Configured claimed, Stream<CompletionStage<Boolean>> sendings) {
        Stages.all(sendings).thenAccept(confirmations -> {
            boolean confirmed = !confirmations.isEmpty() && !confirmations.contains(false);
            Optional<Instant> resendAt =
                    confirmed ? Optional.empty() : Optional.of(context.now().plus(PAUSE));
            Configured outcome = new Configured(claimed.inForce(), claimed.byUsers(), resendAt);
            context.stores()
                    .change(
                            user,
                            state -> state.configured().equals(Optional.of(claimed))
                                    ? state.withConfigured(outcome)
                                    : state);
        });
    }

    static Optional<Configuration> byUsers(ClientState state) {
        return state.configured().flatMap(Configured::byUsers);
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
                    Configured configured = changed.after().configured().orElseThrow();
                    boolean othersKnow = inForce(user, changed.before()).equals(configured.inForce());
                    List<Device> devices = device.filter(one -> othersKnow)
                            .map(List::of)
                            .orElseGet(() -> identities.devices(user, changed.after()));
                    conclude(
                            user,
                            configured,
                            devices.stream()
                                    .map(to -> messages.configure(user, to, configured.inForce(), Optional.empty())));
                });
    }
}
