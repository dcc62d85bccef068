package org.mcxloc.sip.internal.out;

import static java.util.concurrent.CompletableFuture.completedFuture;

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
import java.util.function.Supplier;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletResponse;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Limits;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.sip.internal.wire.Lanes;
import org.mcxloc.sip.internal.wire.Meters;
import org.mcxloc.sip.internal.wire.Protections;
import org.mcxloc.xml.Codec;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Takes the procedures' messages, within a bound, and sees each to its end. */
@Component(service = {Outbound.class, SipOutbound.class})
public final class SipOutbound implements Outbound {
    private static final Sending NOT_SENT = new Sending(CompletableFuture.allOf(), completedFuture(false));

    private final Home home;
    private final Delivery.Means means;
    private final Room queued = new Room();
    private final Set<Delivery> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    @Activate
    public SipOutbound(
            @Reference Home home,
            @Reference SipFactory factory,
            @Reference Protections protections,
            @Reference Meters meters) {
        this.home = home;
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
                1, Lanes.threads("mcxloc-send-timer"), new ThreadPoolExecutor.DiscardPolicy());
        timer.setRemoveOnCancelPolicy(true);
        means = new Delivery.Means(
                new Pacer(),
                new Room(),
                new Lanes("mcxloc-send", () -> Integer.MAX_VALUE), // the window bounds each
                timer,
                new Bodies(home, protections),
                new Transmitter(factory),
                meters,
                new Complaint(SipOutbound.class),
                new Complaint(SipOutbound.class));
        // Otherwise the first dispatcher to ask would wait most of a second for the codec. The start has the CPU first.
        var unused = timer.schedule(() -> means.lanes().offer("warm-up", Codec::warmUp), 1500, TimeUnit.MILLISECONDS);
    }

    @Deactivate
    void close() throws InterruptedException {
        // What has not gone yet still can.
        Future<?> drained = CompletableFuture.allOf(open.stream()
                .map(delivery -> delivery.left().toCompletableFuture())
                .toArray(CompletableFuture<?>[]::new));
        try {
            drained.get(3, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            means.unsent().raise("Stopping with messages unsent");
        }
        closed = true;
        means.lanes().close();
        means.timer().shutdownNow();
        open.forEach(Delivery::abandon);
    }

    @Override
    public Sending send(Envelope envelope, Supplier<CompletionStage<Optional<Content>>> content) {
        ServerSettings server = home.settings().server();
        Addressing addressing = Addressing.of(envelope, server);
        if (addressing.route().isEmpty() || !hasPlace(addressing, server.limits())) {
            return NOT_SENT;
        }
        Delivery first = start(envelope, addressing, server.limits(), content);
        // The second attempt asks for the content again, since seconds have passed and consent may have ended.
        CompletionStage<Integer> status = first.status()
                .thenCompose(outcome -> outcome == Transmitter.TRY_UDP
                        ? start(envelope, addressing, server.limits(), content).status()
                        : completedFuture(outcome));
        return new Sending(first.left(), status.thenApply(outcome -> outcome / 100 == 2));
    }

    /** Takes a response from the container. */
    public void responded(SipServletResponse response) {
        means.transmitter().responded(response);
    }

    /** A flow has room for all the targets that one requester can have in work, since a 200 has promised their answers. */
    private boolean hasPlace(Addressing addressing, Limits limits) {
        if (queued.hasPlace(addressing.flow(), limits.maxPending() / 2 + limits.maxTargets())) {
            return true;
        }
        means.meters().get().shed("outgoing");
        means.unsent().raise("Too many messages wait to be sent: dropped one to " + addressing.to());
        return false;
    }

    private Delivery start(
            Envelope envelope,
            Addressing addressing,
            Limits limits,
            Supplier<CompletionStage<Optional<Content>>> content) {
        Delivery delivery = new Delivery(means, envelope, addressing, limits);
        queued.enter(addressing.flow());
        open.add(delivery);
        delivery.left().thenRun(() -> queued.leave(addressing.flow()));
        delivery.status().thenRun(() -> open.remove(delivery));
        if (closed) {
            delivery.abandon();
        } else {
            delivery.start(content);
        }
        return delivery;
    }
}
