package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Limits;
import org.mcxloc.settings.Peer;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Waiter;

/** Passes a client's request to a partner (TS 24.379 13.2.3.2 step 7a), and the partner's report back (13.2.4.2). */
final class Forwarding {
    private final Context context;
    private final Messages messages;
    private final Answers answers;

    /** The requests that partners have yet to answer, by peer. One about a user who does not share is never answered. */
    private final Workload unanswered = new Workload();

    private final Map<String, CompletableFuture<Void>> awaited = new ConcurrentHashMap<>();

    Forwarding(Context context, Messages messages, Answers answers) {
        this.context = context;
        this.messages = messages;
        this.answers = answers;
    }

    /** Completes once the request has gone. What waits for the partner is in the store, where any node finds it. */
    CompletionStage<Void> request(Sender.Client requester, Peer peer, User target, Waiter waiter, boolean refresh) {
        Audit.Matter matter = Answers.matter(target, waiter);
        CompletionStage<LocationStore.Joined> joining = expect(peer, target, waiter)
                ? context.stores().call("join", store -> store.join(target, waiter))
                : completedFuture(LocationStore.Joined.FULL);
        return joining.thenCompose(joined -> {
            if (joined == LocationStore.Joined.FULL) {
                forget(waiter.id());
                context.audit().unanswered(matter, "too many requests wait for peer " + peer.name());
                return Stages.done();
            }
            context.audit().note(matter, AuditEntry.Outcome.FORWARDED, "to peer " + peer.name());
            // A RequestId of our own, since two requesters may have chosen the same.
            Outbound.Sending sending =
                    messages.forward(requester, peer, target.id(), new Request(waiter.id(), refresh, waiter.filter()));
            sending.confirmed().thenAccept(confirmed -> {
                if (!confirmed) {
                    context.audit().unanswered(matter, "peer " + peer.name() + " did not accept the request");
                    withdraw(target, waiter);
                }
            });
            return sending.left();
        });
    }

    CompletionStage<Accepted> report(Sender.Partner partner, Report report) {
        Audit.Matter matter = Audit.Matter.of(partner.service(), partner.name(), "report");
        if (report.reportId().isEmpty() || report.reportingUser().isEmpty()) {
            return failedFuture(context.audit()
                    .refuse(matter, Refusal.BAD_REQUEST, "a server's report needs a ReportID and a reporting URI"));
        }
        User target = new User(partner.service(), report.reportingUser().get());
        if (!partner.peer().serves(target.id())) {
            return failedFuture(context.audit()
                    .refuse(
                            matter.about(target.id()),
                            Refusal.UNTRUSTED,
                            "the reporting user is not in the peer's domains"));
        }
        Sighting sighting = Reports.sighting(target, report, context.now());
        return context.stores()
                .call("leave", store -> store.leave(target, report.reportId().get()))
                .thenApply(left -> {
                    left.ifPresent(found -> forget(found.id()));
                    Optional<Waiter> waiter =
                            left.filter(found -> found.deadline().isAfter(context.now()));
                    if (waiter.isEmpty()) {
                        context.audit().unanswered(matter.about(target.id()), "no request waits for this report");
                        return Accepted.DONE;
                    }
                    return new Accepted(() -> answers.fromPartner(partner.peer(), sighting, waiter.get()));
                });
    }

    /** Takes a place in the peer's share of the room until the wait is over; false if there is none. */
    private boolean expect(Peer peer, User target, Waiter waiter) {
        Limits limits = context.server().limits();
        if (!unanswered.take(peer.name(), 1, 2 * limits.maxPending() + 4 * limits.maxTargets())) {
            context.plugins().monitor().shed("targets");
            return false;
        }
        CompletableFuture<Void> over = new CompletableFuture<>();
        awaited.put(waiter.id(), over);
        Runnable cancel = context.tasks()
                .after(Duration.between(context.now(), waiter.deadline()), () -> withdraw(target, waiter));
        CompletionStage<Void> ended = over;
        ended.thenRun(() -> {
            cancel.run();
            unanswered.finishOne(peer.name());
        });
        return true;
    }

    private void withdraw(User target, Waiter waiter) {
        if (forget(waiter.id())) {
            context.stores().call("leave", store -> store.leave(target, waiter.id()));
        }
    }

    /** False if this node was not waiting. */
    private boolean forget(String waiterId) {
        CompletableFuture<Void> over = awaited.remove(waiterId);
        return over != null && over.complete(null);
    }
}
