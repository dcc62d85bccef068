package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.authorization.Right;
import org.mcxloc.model.Area;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.Report;
import org.mcxloc.model.User;
import org.mcxloc.procedures.internal.plugin.Policies;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.settings.NamedArea;
import org.mcxloc.settings.Peer;
import org.mcxloc.store.ReplyTo;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.Waiter;

/**
 * The only place from which a location goes out over SIP (TS 24.379 13.2.3.2 step 7b iv). An answer may have waited for a
 * client, a partner or its turn on the wire, so every check is made at the last moment.
 */
final class Answers {
    /** How old a snapshot may be and still be judged. */
    private static final long CURRENT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Context context;
    private final Identities identities;
    private final Orders orders;
    private final Messages messages;
    private final Configurations configurations;

    Answers(Context context, Identities identities, Orders orders, Messages messages, Configurations configurations) {
        this.context = context;
        this.identities = identities;
        this.orders = orders;
        this.messages = messages;
        this.configurations = configurations;
    }

    static Audit.Matter matter(User target, Waiter waiter) {
        return Audit.Matter.of(waiter.requester(), Orders.Kind.REQUEST.action, target);
    }

    /** Sends the latest location of a user of this system. The stage completes when it has gone, or never will. */
    CompletionStage<Void> fromStore(User target, Waiter waiter) {
        return fromStore(target, waiter, () -> context.stores().read(target));
    }

    /** The same, from a snapshot that was asked for at that {@link System#nanoTime}, if it is still current then. */
    CompletionStage<Void> fromStore(Snapshot snapshot, long readAt, Waiter waiter) {
        return fromStore(
                snapshot.user(),
                waiter,
                () -> System.nanoTime() - readAt < CURRENT_NANOS
                        ? completedFuture(snapshot)
                        : context.stores().read(snapshot.user()));
    }

    private CompletionStage<Void> fromStore(User target, Waiter waiter, Supplier<CompletionStage<Snapshot>> current) {
        return send(
                target,
                waiter,
                () -> current.get()
                        .thenCompose(now -> context.policies()
                                .shares(now, waiter.requester())
                                .thenCompose(ruling -> judge(now, waiter, ruling))));
    }

    /** TS 24.379 13.2.4.2. Consent and the filter were the partner's to judge. */
    CompletionStage<Void> fromPartner(Peer peer, Sighting sighting, Waiter waiter) {
        Policies.Ruling ruling = new Policies.Ruling(
                true, "reported by peer " + peer.name(), context.server().policy());
        return send(sighting.user(), waiter, () -> disclose(sighting, sighting.emergency(), waiter, ruling));
    }

    private CompletionStage<Optional<Report>> judge(Snapshot snapshot, Waiter waiter, Policies.Ruling ruling) {
        Audit.Matter matter = matter(snapshot.user(), waiter);
        if (!context.audit().granted(matter, ruling)) {
            return completedFuture(Optional.empty());
        }
        Optional<String> obstacle = snapshot.latest().isEmpty()
                ? Optional.of("no location is stored")
                : waiter.filter().flatMap(filter -> filteredOut(snapshot, filter));
        if (obstacle.isPresent()) {
            context.audit().unanswered(matter, obstacle.get());
            return completedFuture(Optional.empty());
        }
        return disclose(snapshot.latest().orElseThrow(), snapshot.inEmergency(), waiter, ruling);
    }

    /** Neither an unknown area nor an unknown position is taken for "outside". */
    private Optional<String> filteredOut(Snapshot snapshot, LocationFilter filter) {
        Optional<Area> area = configurations
                .inForce(snapshot.user(), snapshot.state())
                .area(filter.areaId())
                .or(() -> context.settings().areas().find(filter.areaId()).map(NamedArea::area));
        if (area.isEmpty()) {
            return Optional.of("the filter names an unknown area");
        }
        boolean passes = snapshot.latest()
                .flatMap(latest -> latest.location().point())
                .filter(point -> area.get().contains(point) == filter.inside())
                .isPresent();
        return passes ? Optional.empty() : Optional.of("left out by the filter");
    }

    private CompletionStage<Optional<Report>> disclose(
            Sighting sighting, boolean emergency, Waiter waiter, Policies.Ruling ruling) {
        Report report = new Report(
                emergency,
                Optional.of(waiter.requestId()),
                List.of(),
                Optional.of(sighting.user().id()),
                sighting.location());
        return context.audit()
                .disclosing(matter(sighting.user(), waiter), ruling)
                .thenApply(recorded -> Optional.of(report));
    }

    private CompletionStage<Void> send(User target, Waiter waiter, Supplier<CompletionStage<Optional<Report>>> report) {
        Audit.Matter matter = matter(target, waiter);
        Optional<Outbound.Recipient> recipient = recipient(waiter);
        if (recipient.isEmpty()) {
            context.audit().unanswered(matter, "the peer is no longer configured");
            return Stages.done();
        }
        AtomicBoolean accountedFor = new AtomicBoolean();
        Outbound.Sending sending = messages.send(
                new Outbound.Envelope(target.service(), Outbound.Kind.REPORT, recipient.get()),
                () -> mayStillAsk(new User(target.service(), waiter.requester()), waiter, matter)
                        .thenCompose(may -> may ? report.get() : completedFuture(Optional.empty()))
                        .exceptionally(failure -> {
                            context.audit().unanswered(matter, Audit.reason(failure));
                            return Optional.empty();
                        })
                        .thenApply(found -> {
                            accountedFor.set(found.isEmpty());
                            return found.map(document ->
                                    new Outbound.Content(Optional.empty(), List.of(), Optional.of(document)));
                        }));
        sending.confirmed().thenAccept(confirmed -> {
            if (!confirmed && !accountedFor.get()) {
                context.audit().unanswered(matter, "the answer could not be sent, or was not confirmed");
            }
        });
        return sending.left();
    }

    private Optional<Outbound.Recipient> recipient(Waiter waiter) {
        if (waiter.replyTo() instanceof ReplyTo.Client client) {
            return Optional.of(new Outbound.ToClient(waiter.requester(), client.device()));
        }
        return context.settings()
                .peer(((ReplyTo.Partner) waiter.replyTo()).name())
                .filter(peer -> peer.serves(waiter.requester()))
                .map(peer -> new Outbound.ToPartner(peer, Optional.empty()));
    }

    /** Meanwhile the requester may have lost the right, or the device may have passed to someone else. */
    private CompletionStage<Boolean> mayStillAsk(User requester, Waiter waiter, Audit.Matter matter) {
        CompletionStage<Boolean> bound = waiter.replyTo() instanceof ReplyTo.Client client
                ? identities.isOn(requester, client.device().impu())
                : completedFuture(true);
        return bound.thenCompose(stillBound -> {
            if (!stillBound) {
                context.audit()
                        .note(matter, AuditEntry.Outcome.REFUSED, "the device that asked is no longer the requester's");
                return completedFuture(false);
            }
            return orders.denial(requester, waiter.replyTo() instanceof ReplyTo.Client, Right.REQUEST)
                    .thenApply(denial -> denial.isEmpty() || context.audit().granted(matter, denial.get()));
        });
    }
}
