package org.mcxloc.sip.internal.out;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipServletResponse;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.settings.Limits;
import org.mcxloc.sip.internal.wire.Capacity;
import org.mcxloc.sip.internal.wire.Lanes;
import org.mcxloc.sip.internal.wire.Meters;
import org.mcxloc.xml.Part;

/** One attempt to deliver a message: it waits for its turn, gets its content, is protected, goes, and is answered. */
final class Delivery {
    /**
     * What all deliveries share.
     *
     * @param overdue the messages that have left the window unanswered, for each of which the container keeps state
     */
    record Means(
            Pacer pacer,
            Room overdue,
            Lanes lanes,
            ScheduledExecutorService timer,
            Bodies bodies,
            Transmitter transmitter,
            Meters meters,
            Complaint unprotected,
            Complaint unsent) {}

    static final int NOT_SENT = 0;

    /** How long an unanswered message keeps its place in the window. Silent radios must not block the hop for 32 s. */
    private static final Duration HOLD = Duration.ofMillis(100);

    /** Past the container's own time-out, in case it never reports one. */
    private static final Duration GIVE_UP = Duration.ofSeconds(36);

    /** Content that a stalled connection has held up this long was cleared for sending too long ago. */
    private static final long STALE_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** However little room the operator allows, a hop that answers within a second loses nothing. */
    private static final int HOLDS_A_SECOND = 10;

    private final Means means;
    private final Outbound.Envelope envelope;
    private final Addressing addressing;
    private final String hop;
    private final Limits limits;
    private final CompletableFuture<Void> left = new CompletableFuture<>();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final AtomicBoolean inWindow = new AtomicBoolean();

    /** The addressing must have a route. */
    Delivery(Means means, Outbound.Envelope envelope, Addressing addressing, Limits limits) {
        this.means = means;
        this.envelope = envelope;
        this.addressing = addressing;
        this.hop = addressing.route().orElseThrow();
        this.limits = limits;
        whenEnded(() -> {
            left.complete(null);
            leaveWindow();
        });
    }

    CompletionStage<Void> left() {
        return left;
    }

    /** The final status, {@link #NOT_SENT} or {@link Transmitter#TRY_UDP}. */
    CompletionStage<Integer> status() {
        return status;
    }

    void start(Supplier<CompletionStage<Optional<Outbound.Content>>> content) {
        means.pacer.request(hop, addressing.flow(), limits.sendWindow(), () -> {
            inWindow.set(true);
            onLane(() -> fetch(content));
        });
    }

    /** Ends it as not sent, and leaves it out of the metrics. */
    void abandon() {
        status.complete(NOT_SENT);
    }

    private void fetch(Supplier<CompletionStage<Optional<Outbound.Content>>> content) {
        int share = Math.max(Capacity.of(limits) / 2, HOLDS_A_SECOND * limits.sendWindow());
        if (!means.overdue.hasPlace(addressing.flow(), share)) {
            means.meters.get().shed("outgoing");
            fail("too many messages are unanswered");
            return;
        }
        content.get().whenComplete((found, failure) -> {
            long readyAt = System.nanoTime();
            if (failure == null && found.isPresent()) {
                onLane(() -> transmit(found.get(), readyAt));
            } else {
                abandon();
            }
        });
    }

    private void transmit(Outbound.Content content, long readyAt) {
        if (System.nanoTime() - readyAt > STALE_NANOS) {
            fail("the connection has stalled");
            return;
        }
        Optional<Part> body = means.bodies.write(envelope.service(), addressing, content);
        if (body.isEmpty()) {
            means.unprotected.raise("Sent nothing to " + addressing.to()
                    + ": it must be protected, and its key or the protection bundle is missing");
            end(NOT_SENT);
            return;
        }
        CompletableFuture<Integer> response;
        try {
            response = means.transmitter.send(envelope, addressing, body.get());
        } catch (IOException | ServletParseException e) {
            fail("it cannot be reached");
            return;
        }
        left.complete(null);
        CompletionStage<Integer> answered = response;
        answered.thenAccept(this::end);
        unlessEnded(HOLD, () -> {
            means.overdue.enter(addressing.flow());
            whenEnded(() -> means.overdue.leave(addressing.flow()));
            leaveWindow();
            unlessEnded(GIVE_UP, () -> response.complete(SipServletResponse.SC_REQUEST_TIMEOUT));
        });
    }

    /** Once the lanes are closed nothing runs, and whoever closed them abandons what is open. */
    private void onLane(Runnable step) {
        means.lanes.offer(hop, () -> {
            try {
                step.run();
            } catch (RuntimeException | LinkageError e) {
                fail(e.getClass().getName());
            }
        });
    }

    private void fail(String cause) {
        means.unsent.raise("Could not send to " + addressing.to() + " by " + hop + ": " + cause);
        end(NOT_SENT);
    }

    private void end(int outcome) {
        if (status.complete(outcome) && outcome != Transmitter.TRY_UDP) {
            means.meters.get().sent(envelope.service(), envelope.kind().name().toLowerCase(Locale.ROOT), outcome);
        }
    }

    private void leaveWindow() {
        if (inWindow.getAndSet(false)) {
            means.pacer.release(hop);
        }
    }

    private void unlessEnded(Duration delay, Runnable action) {
        Future<?> scheduled = means.timer.schedule(action, delay.toMillis(), TimeUnit.MILLISECONDS);
        whenEnded(() -> scheduled.cancel(false));
    }

    private void whenEnded(Runnable action) {
        status().thenRun(action);
    }
}
