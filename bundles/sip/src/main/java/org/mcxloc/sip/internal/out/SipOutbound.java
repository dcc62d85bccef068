package org.mcxloc.sip.internal.out;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletResponse;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.sip.internal.wire.Capacity;
import org.mcxloc.sip.internal.wire.Lanes;
import org.mcxloc.sip.internal.wire.Meters;
import org.mcxloc.sip.internal.wire.Protections;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Sends the procedures' messages: each waits for its turn, gets its content, is protected, goes, and is answered. */
@Component(service = {Outbound.class, SipOutbound.class})
public final class SipOutbound implements Outbound {
    /** How long an unanswered message keeps its place in the window. Silent radios must not block the hop for 32 s. */
    private static final Duration HOLD = Duration.ofMillis(100);

    /** Past the container's own time-out, in case it never reports one. */
    private static final Duration GIVE_UP = Duration.ofSeconds(36);

    /** Content that a stalled connection has held up this long was cleared for sending too long ago. */
    private static final long STALE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final int NOT_SENT = 0;

    private final Home home;
    private final Protections protections;
    private final Meters meters;
    private final Transmitter transmitter;
    private final Pacer pacer = new Pacer();
    private final Lanes lanes = new Lanes("mcxloc-send", Integer.MAX_VALUE); // the window bounds each
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
            1, Lanes.threads("mcxloc-send-timer"), new ThreadPoolExecutor.DiscardPolicy());
    private final Set<Delivery> open = ConcurrentHashMap.newKeySet();
    private final Map<String, Integer> openByFlow = new ConcurrentHashMap<>();
    private final Map<String, Delivery> byCallId = new ConcurrentHashMap<>();
    private final Complaint unprotected = new Complaint(SipOutbound.class);
    private final Complaint unsent = new Complaint(SipOutbound.class);

    @Activate
    public SipOutbound(
            @Reference Home home,
            @Reference SipFactory factory,
            @Reference Protections protections,
            @Reference Meters meters) {
        this.home = home;
        this.protections = protections;
        this.meters = meters;
        transmitter = new Transmitter(factory);
        timer.setRemoveOnCancelPolicy(true);
    }

    @Deactivate
    void close() throws InterruptedException {
        // What has not gone yet still can; responses no longer reach this bundle.
        Future<?> drained = CompletableFuture.allOf(
                open.stream().map(delivery -> delivery.left).toArray(CompletableFuture<?>[]::new));
        try {
            drained.get(3, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            unsent.raise("Stopping with messages unsent");
        }
        lanes.close();
        timer.shutdownNow();
        open.forEach(delivery -> delivery.status.complete(NOT_SENT));
    }

    @Override
    public Sending send(Envelope envelope, Supplier<CompletionStage<Optional<Content>>> content) {
        ServerSettings server = home.settings().server();
        Delivery delivery = new Delivery(envelope, Addressing.of(envelope, server));
        if (delivery.addressing.route().isPresent() && delivery.admit(Capacity.of(server.limits()))) {
            pacer.request(
                    delivery.hop(),
                    delivery.addressing.flow(),
                    server.limits().sendWindow(),
                    () -> delivery.takeTurn(content));
        } else {
            delivery.left.complete(null);
            delivery.status.complete(NOT_SENT);
        }
        return new Sending(delivery.left, delivery.status.thenApply(status -> status / 100 == 2));
    }

    /** Takes a response from the container. */
    public void responded(SipServletResponse response) {
        Delivery delivery = byCallId.get(response.getCallId());
        if (delivery != null && response.getStatus() >= 200) {
            delivery.end(response.getStatus());
        }
    }

    private final class Delivery {
        private final Envelope envelope;
        private final Addressing addressing;
        private final CompletableFuture<Void> left = new CompletableFuture<>();
        private final CompletableFuture<Integer> status = new CompletableFuture<>();
        private final AtomicBoolean inWindow = new AtomicBoolean();

        Delivery(Envelope envelope, Addressing addressing) {
            this.envelope = envelope;
            this.addressing = addressing;
        }

        String hop() {
            return addressing.route().orElseThrow();
        }

        /** One flow, such as that to a dead partner, can fill only a part of the room. */
        boolean admit(int capacity) {
            if (open.size() >= 2 * capacity || openByFlow.getOrDefault(addressing.flow(), 0) >= capacity / 2) {
                meters.get().shed("outgoing");
                unsent.raise("Too many messages are unanswered: dropped one to " + addressing.to());
                return false;
            }
            open.add(this);
            openByFlow.merge(addressing.flow(), 1, Integer::sum);
            whenEnded(() -> {
                open.remove(this);
                openByFlow.computeIfPresent(addressing.flow(), (flow, count) -> count == 1 ? null : count - 1);
                left.complete(null);
                leaveWindow();
            });
            return true;
        }

        void takeTurn(Supplier<CompletionStage<Optional<Content>>> content) {
            inWindow.set(true);
            onLane(() -> content.get().whenComplete((found, failure) -> {
                long readyAt = System.nanoTime();
                if (failure == null && found.isPresent()) {
                    onLane(() -> transmit(found.get(), readyAt));
                } else {
                    status.complete(NOT_SENT);
                }
            }));
        }

        void end(int outcome) {
            if (status.complete(outcome)) {
                meters.get().sent(envelope.service(), envelope.kind().name().toLowerCase(Locale.ROOT), outcome);
            }
        }

        private void onLane(Runnable step) {
            // After close() nothing runs, and close() itself ends what is open.
            lanes.offer(hop(), () -> {
                try {
                    step.run();
                } catch (RuntimeException e) {
                    fail(e.getClass().getName());
                }
            });
        }

        private void transmit(Content content, long readyAt) {
            if (System.nanoTime() - readyAt > STALE_NANOS) {
                fail("the connection has stalled");
                return;
            }
            Optional<List<Part>> parts = protections.seal(addressing.party(), addressing.keyUser(), parts(content));
            if (parts.isEmpty()) {
                unprotected.raise("Sent nothing to " + addressing.to()
                        + ": it must be protected, and its key or the protection bundle is missing");
                end(NOT_SENT);
                return;
            }
            try {
                transmitter.send(envelope, addressing, Mime.join(parts.get()), callId -> {
                    byCallId.put(callId, this);
                    whenEnded(() -> byCallId.remove(callId));
                });
            } catch (IOException | ServletParseException e) {
                fail("it cannot be reached");
                return;
            }
            left.complete(null);
            unlessEnded(HOLD, () -> {
                leaveWindow();
                unlessEnded(GIVE_UP, () -> end(SipServletResponse.SC_REQUEST_TIMEOUT));
            });
        }

        private List<Part> parts(Content content) {
            Codec codec = new Codec(home.settings().server().arcRadiusMetres());
            List<Part> parts = new ArrayList<>();
            content.info().ifPresent(info -> parts.add(codec.write(envelope.service(), info)));
            if (!content.targets().isEmpty()) {
                parts.add(codec.writeTargets(content.targets()));
            }
            content.document().ifPresent(document -> parts.add(codec.write(envelope.service(), document)));
            return parts;
        }

        private void fail(String cause) {
            unsent.raise("Could not send to " + addressing.to() + " by " + hop() + ": " + cause);
            end(NOT_SENT);
        }

        private void leaveWindow() {
            if (inWindow.getAndSet(false)) {
                pacer.release(hop());
            }
        }

        private void unlessEnded(Duration delay, Runnable action) {
            Future<?> scheduled = timer.schedule(action, delay.toMillis(), TimeUnit.MILLISECONDS);
            whenEnded(() -> scheduled.cancel(false));
        }

        private void whenEnded(Runnable action) {
            CompletionStage<Integer> ended = status;
            ended.thenRun(action);
        }
    }
}
