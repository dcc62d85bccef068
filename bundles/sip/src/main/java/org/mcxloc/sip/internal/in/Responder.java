package org.mcxloc.sip.internal.in;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.sip.internal.wire.Capacity;
import org.mcxloc.sip.internal.wire.Lanes;
import org.mcxloc.sip.internal.wire.Meters;
import org.mcxloc.warnings.WarningRegistry;
import org.mcxloc.xml.BadBodyException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Sees to it that each request gets exactly one response, and that those in work stay within a bound. */
@Component(service = Responder.class)
public final class Responder {
    /** What is done with a request. */
    interface Work {
        CompletionStage<Reply> on(Exchange exchange) throws BadBodyException;
    }

    /** A body of this size weighs as much as a message. */
    private static final int BYTES_PER_MESSAGE = 16 * 1024;

    private static final int LEAST_LANE_DEPTH = 5000;

    private static final Duration DRAIN = Duration.ofSeconds(5);

    private final Home home;
    private final Meters meters;
    private final Refusals refusals;
    private final Lanes lanes = new Lanes("mcxloc-respond", this::laneDepth);
    private final AtomicInteger inWork = new AtomicInteger();
    private final CountDownLatch drained = new CountDownLatch(1);
    private final Complaint unsent = new Complaint(Responder.class);
    private volatile boolean closing;

    /** It holds the function only so that it is closed first, while what is in work can still finish. */
    @Activate
    public Responder(
            @Reference Home home,
            @Reference WarningRegistry warnings,
            @Reference Meters meters,
            @Reference ParticipatingFunction function) {
        this.home = home;
        this.meters = meters;
        refusals = new Refusals(home, warnings, meters);
    }

    @Deactivate
    void close() throws InterruptedException {
        closing = true;
        if (inWork.get() > 0 && !drained.await(DRAIN.toMillis(), TimeUnit.MILLISECONDS)) {
            unsent.raise("Stopping with requests unanswered");
        }
        lanes.close();
    }

    Refusals refusals() {
        return refusals;
    }

    /** Does the work, and answers with its outcome. */
    void serve(SipServletRequest request, String kind, Work work) throws IOException {
        Exchange exchange = new Exchange(request, kind, Headers.asserted(request));
        attempt(exchange, work, reply -> respond(exchange, reply));
    }

    /** Does the work if there is room, and passes on its outcome, whatever it is. */
    void attempt(Exchange exchange, Work work, Consumer<Reply> then) {
        int weight = 1 + exchange.size() / BYTES_PER_MESSAGE;
        int before = inWork.getAndAdd(weight);
        CompletionStage<Reply> outcome;
        try {
            admit(exchange, before);
            outcome = work.on(exchange);
        } catch (BadBodyException | RuntimeException | LinkageError | StackOverflowError e) {
            outcome = failedFuture(e);
        }
        outcome.exceptionally(refusals::to)
                .thenAccept(reply -> {
                    meters.get().received(exchange.service(), exchange.kind(), reply.status());
                    then.accept(reply);
                })
                .whenComplete((answered, failure) -> {
                    if (failure != null) {
                        unsent.raise("Answering failed with "
                                + RefusedException.unwrap(failure).getClass().getName());
                    }
                    if (inWork.addAndGet(-weight) == 0 && closing) {
                        drained.countDown();
                    }
                });
    }

    /** Runs another bundle's continuation off the store's thread, which it must not be able to hold up. */
    void aside(Runnable continuation) {
        if (!lanes.offer("embedded", continuation)) {
            continuation.run();
        }
    }

    /** Emergency reports have room of their own, above what all else may fill. */
    private void admit(Exchange exchange, int load) {
        int capacity = capacity();
        if (closing) {
            throw new RefusedException(Refusal.UNAVAILABLE, "the server is stopping or being updated");
        }
        if (load >= capacity && (load >= 2 * capacity || !exchange.seemsEmergency())) {
            meters.get().shed("message");
            throw new RefusedException(Refusal.UNAVAILABLE, "the server is overloaded");
        }
    }

    private int capacity() {
        return Capacity.of(home.settings().server().limits());
    }

    /** All that is in work may have come over one connection, and a store that fails or recovers ends it all at once. */
    private int laneDepth() {
        return Math.max(LEAST_LANE_DEPTH, 2 * capacity());
    }

    private void respond(Exchange exchange, Reply reply) {
        if (exchange.isDatagram()) {
            send(exchange, reply);
        } else if (!lanes.offer(exchange.origin().route(), () -> send(exchange, reply))) {
            if (closing) {
                send(exchange, reply);
            } else {
                unsent.raise(
                        "Dropped a response to " + exchange.origin().route() + ", which does not read its connection");
                reply.afterwards().run();
            }
        }
    }

    private void send(Exchange exchange, Reply reply) {
        try {
            SipServletResponse response = exchange.request().createResponse(reply.status());
            reply.headers().forEach(response::addHeader);
            response.send();
        } catch (IOException | RuntimeException e) {
            unsent.raise("Could not respond to " + exchange.origin().route() + ": "
                    + e.getClass().getName());
        }
        reply.afterwards().run();
    }
}
