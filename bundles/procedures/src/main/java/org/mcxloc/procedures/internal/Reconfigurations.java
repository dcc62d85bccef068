package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Order;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Peer;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Configured;
import org.mcxloc.store.Device;
import org.mcxloc.store.Snapshot;

/** One user changes how others report, at the request of a client (TS 24.379 13.2.2A) or a partner server (13.2.2B). */
final class Reconfigurations {
    /** Updates only ever add, so what they can pile up for one client needs a bound. */
    private static final int MAX_TRIGGERS = 256;

    private final Context context;
    private final Identities identities;
    private final Orders orders;
    private final Messages messages;
    private final Configurations configurations;
    private final Resend resend;

    Reconfigurations(
            Context context,
            Identities identities,
            Orders orders,
            Messages messages,
            Configurations configurations,
            Resend resend) {
        this.context = context;
        this.identities = identities;
        this.orders = orders;
        this.messages = messages;
        this.configurations = configurations;
        this.resend = resend;
    }

    CompletionStage<Accepted> accept(Sender sender, Order<Configuration> order) {
        Configuration asked = order.document().withTriggerIds(Messages::newId);
        return orders.accept(Orders.Kind.CONFIGURE, sender, order, new Orders.Steps() {
            @Override
            public CompletionStage<Void> local(McId requester, User target) {
                return context.stores()
                        .read(target)
                        .thenCompose(snapshot -> context.policies()
                                .acceptsConfiguration(snapshot, requester)
                                .thenCompose(ruling -> context.audit().granted(matter(requester, target), ruling)
                                        ? apply(requester, snapshot, asked)
                                        : Stages.done()));
            }

            @Override
            public CompletionStage<Void> remote(Sender.Client requester, Peer peer, User target) {
                Audit.Matter matter = matter(requester.user().id(), target);
                context.audit().note(matter, AuditEntry.Outcome.FORWARDED, "to peer " + peer.name());
                Messages.inTurn(
                                asked,
                                document -> messages.forward(requester, peer, target.id(), document)
                                        .confirmed())
                        .thenAccept(confirmed -> {
                            if (!confirmed) {
                                context.audit()
                                        .unanswered(
                                                matter, "peer " + peer.name() + " did not accept the configuration");
                            }
                        });
                return Stages.done();
            }
        });
    }

    private CompletionStage<Void> apply(McId requester, Snapshot snapshot, Configuration asked) {
        User target = snapshot.user();
        Audit.Matter matter = matter(requester, target);
        if (identities.devices(target, snapshot.state()).isEmpty()
                && context.settings().directory().find(target.id()).isEmpty()) {
            context.audit().unanswered(matter, "the target is unknown");
            return Stages.done();
        }
        Optional<Instant> claim = Optional.of(resend.claim());
        return context.stores()
                .change(target, state -> {
                    Configuration byUsers = merged(state, asked);
                    return fits(byUsers)
                            ? state.withConfigured(new Configured(
                                    configurations.wanted(target, Optional.of(byUsers)), Optional.of(byUsers), claim))
                            : state;
                })
                .thenAccept(changed -> {
                    if (!fits(merged(changed.before(), asked))) {
                        context.audit()
                                .note(
                                        matter,
                                        AuditEntry.Outcome.REFUSED,
                                        "the target would have more than " + MAX_TRIGGERS + " triggers");
                        return;
                    }
                    context.audit().note(matter, AuditEntry.Outcome.DONE, "configuration changed");
                    Configuration base = configurations.wanted(target, Configurations.byUsers(changed.before()));
                    Set<Impu> haveBase = configurations.having(target, changed.before(), base);
                    configurations.deliver(
                            target,
                            changed,
                            identities.devices(target, changed.after()),
                            device -> send(
                                    requester,
                                    target,
                                    device,
                                    Optional.of(base).filter(lacking -> !haveBase.contains(device.impu())),
                                    asked));
                });
    }

    /** An Update means something only to a client that is known to have what it builds on; any other gets that first. */
    private CompletionStage<Boolean> send(
            McId requester, User target, Device device, Optional<Configuration> lacking, Configuration asked) {
        CompletionStage<Boolean> based = lacking.filter(base -> asked.scope() == Configuration.Scope.UPDATE)
                .map(base -> messages.configure(target, device, base, Optional.empty()))
                .orElseGet(() -> completedFuture(true));
        return based.thenCompose(confirmed ->
                confirmed ? messages.configure(target, device, asked, Optional.of(requester)) : completedFuture(false));
    }

    private static Configuration merged(ClientState state, Configuration asked) {
        return Configurations.byUsers(state)
                .map(earlier -> earlier.followedBy(asked))
                .orElse(asked);
    }

    private static boolean fits(Configuration configuration) {
        return configuration.triggers().size()
                        + configuration.emergencyTriggers().size()
                <= MAX_TRIGGERS;
    }

    private static Audit.Matter matter(McId requester, User target) {
        return Audit.Matter.of(requester, Orders.Kind.CONFIGURE.action, target);
    }
}
