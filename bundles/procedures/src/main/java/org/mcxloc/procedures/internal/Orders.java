package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.authorization.Right;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.procedures.internal.plugin.Policies;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Order;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Peer;

/** The steps that a request and a configuration for a list of users share (TS 24.379 13.2.3.2, 13.2.3.3, 13.2.2A and B). */
final class Orders {
    /** A refused list may be long, and its sender must not be able to fill the audit log with it. */
    private static final int AUDITED_TARGETS = 20;

    /** What is done for each target. A stage completes when the target is no longer in work. */
    interface Steps {
        CompletionStage<Void> local(McId requester, User target);

        CompletionStage<Void> remote(Sender.Client requester, Peer peer, User target);
    }

    /** The two kinds of order. */
    enum Kind {
        REQUEST("request", Right.REQUEST, Refusal.MAY_NOT_REQUEST),
        CONFIGURE("configure", Right.CONFIGURE, Refusal.MAY_NOT_CONFIGURE);

        final String action;
        private final Right right;
        private final Refusal refusal;

        Kind(String action, Right right, Refusal refusal) {
            this.action = action;
            this.right = right;
            this.refusal = refusal;
        }
    }

    private final Context context;
    private final Identities identities;
    private final Workload workload;

    Orders(Context context, Identities identities, Workload workload) {
        this.context = context;
        this.identities = identities;
        this.workload = workload;
    }

    CompletionStage<Accepted> accept(Kind kind, Sender sender, Order<?> order, Steps steps) {
        // Steps 2 and 3.
        return requester(kind, sender, order).thenCompose(requester -> {
            Audit.Matter matter = Audit.Matter.of(sender.service(), requester.uri(), kind.action);
            // Step 4.
            if (order.targets().isEmpty()) {
                throw context.audit()
                        .refuse(matter, Refusal.INVALID_TARGET_LIST, "the list of targets is missing or empty");
            }
            // Step 5.
            return authorise(kind, sender, requester, order, matter).thenApply(authorised -> {
                // Step 1, which is left until the size of the work is known.
                admit(sender, order, matter);
                // Step 6, then 7.
                return new Accepted(() -> context.tasks()
                        .execute(() -> order.targets()
                                .forEach(target ->
                                        serve(kind, sender, requester, new User(sender.service(), target), steps))));
            });
        });
    }

    /**
     * Whether the requester has the right. For a partner's user the standard leaves that to the partner, so the policy is
     * asked only about one whom the operator has listed.
     */
    CompletionStage<Optional<Policies.Ruling>> denial(User requester, boolean local, Right right) {
        if (!local && context.settings().directory().find(requester.id()).isEmpty()) {
            return completedFuture(Optional.empty());
        }
        return context.policies()
                .permits(requester, right)
                .thenApply(ruling -> Optional.of(ruling).filter(r -> !r.granted()));
    }

    private CompletionStage<McId> requester(Kind kind, Sender sender, Order<?> order) {
        if (sender instanceof Sender.Client client) {
            return identities
                    .confirm(client)
                    .thenApply(confirmed -> client.user().id());
        }
        Sender.Partner partner = (Sender.Partner) sender;
        Directory directory = context.settings().directory();
        Optional<McId> named = order.callingUser()
                .or(() -> partner.asserted().stream()
                        .flatMap(impu -> directory.boundTo(impu).stream())
                        .map(DirectoryEntry::id)
                        .findFirst());
        if (named.isEmpty()) {
            return failedFuture(identities.unknown(sender.service(), sender.name()));
        }
        if (!partner.peer().serves(named.get())) {
            return failedFuture(context.audit()
                    .refuse(
                            Audit.Matter.of(sender.service(), sender.name(), kind.action)
                                    .about(named.get()),
                            Refusal.UNTRUSTED,
                            "the requester is not in the peer's domains"));
        }
        // The read shows that the store is there, before a 200 promises an answer.
        return context.stores().read(new User(sender.service(), named.get())).thenApply(snapshot -> named.get());
    }

    private CompletionStage<Void> authorise(
            Kind kind, Sender sender, McId requester, Order<?> order, Audit.Matter matter) {
        return denial(new User(sender.service(), requester), sender instanceof Sender.Client, kind.right)
                .handle((denial, failure) -> {
                    if (failure != null) {
                        throw context.audit().refuse(matter, Refusal.UNAVAILABLE, Audit.reason(failure));
                    }
                    if (denial.isPresent()) {
                        order.targets().stream()
                                .limit(AUDITED_TARGETS)
                                .forEach(target -> context.audit().granted(matter.about(target), denial.get()));
                        throw new RefusedException(
                                kind.refusal, matter.service(), denial.get().reason());
                    }
                    return null;
                });
    }

    private void admit(Sender sender, Order<?> order, Audit.Matter matter) {
        if (context.audit().trouble().isPresent()) {
            throw context.audit().refuse(matter, Refusal.UNAVAILABLE, "the audit log cannot be written");
        }
        if (!workload.take(
                sender.name(), order.targets().size(), context.server().limits().maxPending())) {
            context.plugins().monitor().shed("targets");
            throw context.audit().refuse(matter, Refusal.UNAVAILABLE, "too many targets are in work");
        }
    }

    private void serve(Kind kind, Sender sender, McId requester, User target, Steps steps) {
        Audit.Matter matter = Audit.Matter.of(requester, kind.action, target);
        CompletionStage<Void> work = context.plugins().partnerOf(target).thenCompose(partner -> {
            if (partner.isEmpty()) {
                return steps.local(requester, target);
            }
            if (sender instanceof Sender.Client client) {
                return steps.remote(client, partner.get(), target);
            }
            context.audit().note(matter, AuditEntry.Outcome.REFUSED, "a peer's message is never forwarded on");
            return Stages.done();
        });
        context.audit().settle(matter, work).thenRun(() -> workload.finishOne(sender.name()));
    }
}
