package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletionStage;
import org.mcxloc.model.McId;
import org.mcxloc.model.Request;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Order;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Peer;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.ReplyTo;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Waiter;

/** A request for others' locations, from a client (TS 24.379 13.2.3.2) or a partner server (13.2.3.3). */
final class Requests {
    private final Context context;
    private final Orders orders;
    private final Refreshes refreshes;
    private final Answers answers;
    private final Forwarding forwarding;

    Requests(Context context, Orders orders, Refreshes refreshes, Answers answers, Forwarding forwarding) {
        this.context = context;
        this.orders = orders;
        this.refreshes = refreshes;
        this.answers = answers;
        this.forwarding = forwarding;
    }

    CompletionStage<Accepted> accept(Sender sender, Order<Request> order) {
        Request request = order.document();
        ReplyTo replyTo = sender instanceof Sender.Client client
                ? new ReplyTo.Client(client.device())
                : new ReplyTo.Partner(((Sender.Partner) sender).peer().name());
        return orders.accept(Orders.Kind.REQUEST, sender, order, new Orders.Steps() {
            @Override
            public CompletionStage<Void> local(McId requester, User target) {
                return serve(
                        target,
                        waiter(requester, replyTo, request, context.server().maxWait()),
                        request.refresh());
            }

            @Override
            public CompletionStage<Void> remote(Sender.Client requester, Peer peer, User target) {
                return forwarding.request(
                        requester,
                        peer,
                        target,
                        waiter(
                                requester.user().id(),
                                replyTo,
                                request,
                                context.server().peerWait()),
                        request.refresh());
            }
        });
    }

    /** Step 7b. */
    private CompletionStage<Void> serve(User target, Waiter waiter, boolean refresh) {
        long readAt = System.nanoTime();
        return context.stores()
                .read(target)
                .thenCompose(snapshot -> context.policies()
                        .shares(snapshot, waiter.requester())
                        .thenCompose(ruling -> {
                            // i: without consent, silence, and the target is not even asked.
                            if (!context.audit().granted(Answers.matter(target, waiter), ruling)) {
                                return Stages.done();
                            }
                            // ii and iii.
                            boolean fresh =
                                    snapshot.latest().filter(this::isFresh).isPresent();
                            return fresh && !refresh
                                    ? answers.fromStore(snapshot, readAt, waiter)
                                    : refreshes.await(snapshot, waiter);
                        }));
    }

    /** A time well in the future was left by a clock that has since been set back, so the position's age is unknown. */
    private boolean isFresh(Sighting latest) {
        Instant now = context.now();
        return !latest.time().isBefore(now.minus(context.server().maxAge()))
                && !latest.time().isAfter(now.plus(LocationStore.CLOCK_TOLERANCE));
    }

    private Waiter waiter(McId requester, ReplyTo replyTo, Request request, Duration wait) {
        return new Waiter(
                Messages.newId(),
                requester,
                replyTo,
                request.requestId(),
                request.filter(),
                context.now().plusMillis(wait.toMillis()));
    }
}
