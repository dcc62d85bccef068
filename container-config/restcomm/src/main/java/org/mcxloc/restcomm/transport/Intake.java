package org.mcxloc.restcomm.transport;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcxloc.restcomm.transport.Backlog.Turn;
import org.mcxloc.restcomm.transport.Replays.Seen;

/** Decides which received messages the stack gets, and when. The rest are refused before they are parsed. */
final class Intake {
    /** Responses queue under a name that no header has, so that they never wait behind a sender's requests. */
    private static final String RESPONSES = "responses";

    /** Under overload, how long an ordinary datagram may wait: less than its sender does before it retransmits. */
    private static final Duration PATIENCE = Duration.ofMillis(250);

    /** The same for a sender that never retransmits. It is longer, so that a JVM which is still compiling refuses little. */
    private static final Duration STREAM_PATIENCE = Duration.ofSeconds(3);

    /** How many refusals the UDP reader may leave to the workers, and how large each request may be. */
    private static final int MOST_DEFERRED = 2048;

    private static final int DEFERRED_BYTES = 4096;

    private record Arrival(
            Port port,
            Link link,
            Frame frame,
            boolean urgent,
            @Nullable Seen seen) {}

    private final Limits limits;
    private final Consumer<String> warnings;
    private final Backlog<Arrival> backlog;
    private final Replays replays;
    private final Workers workers;
    private final BlockingQueue<Arrival> deferred = new LinkedBlockingQueue<>(MOST_DEFERRED);
    private final LongAdder shed = new LongAdder();
    private volatile boolean open = true;

    Intake(Limits limits, Executor threads, Consumer<String> warnings) {
        this.limits = limits;
        this.warnings = warnings;
        this.backlog = new Backlog<>(limits.queueBytes(), System::nanoTime);
        this.replays = new Replays(limits.replayBytes(), System::nanoTime);
        this.workers = new Workers(threads, backlog, this::serveNext);
    }

    void setOpen(boolean open) {
        this.open = open;
    }

    long shedCount() {
        return shed.sum();
    }

    int backlog() {
        return backlog.size();
    }

    /** Takes a message from the thread that read it. */
    void offer(Port port, Link link, Frame frame) {
        Seen seen = null;
        if (port instanceof UdpPort && frame.expectsResponse()) {
            seen = new Seen(link.peer().getAddress(), frame.fingerprint());
            Seen earlier = replays.putIfAbsent(seen);
            if (earlier != null) {
                byte[] response = earlier.response();
                if (response != null) {
                    link.respond(response);
                }
                return;
            }
        }
        Arrival arrival = new Arrival(port, link, frame, frame.isResponse() || frame.isEmergencyReport(), seen);
        String identity = frame.isResponse() ? RESPONSES : frame.identity();
        Duration patience = port instanceof UdpPort ? PATIENCE : STREAM_PATIENCE;
        if (!open && !frame.isResponse()) {
            refuse(arrival, Refusal.NOT_READY);
        } else if (backlog.offer(link.peer().getAddress(), identity, arrival.urgent, frame.size(), patience, arrival)) {
            workers.summon();
        } else if (!defer(arrival)) {
            refuse(arrival, Refusal.OVERLOADED);
        }
    }

    void shed(Link link, Frame frame) {
        shed.increment();
        link.refuse(frame, Refusal.OVERLOADED);
    }

    /** Called often, so that nothing waits for ever behind a worker that is stuck. */
    void tend() {
        replays.trim();
        refuseDeferred();
        if (backlog.hasWork()) {
            workers.summon();
        }
    }

    /**
     * Sending a refusal costs more than reading a request. If the UDP reader fell behind, the kernel would drop datagrams
     * unseen, emergencies among them.
     */
    private boolean defer(Arrival arrival) {
        return arrival.seen != null && arrival.frame.size() <= DEFERRED_BYTES && deferred.offer(arrival);
    }

    private void refuseDeferred() {
        if (!deferred.isEmpty()) {
            List<Arrival> due = new ArrayList<>();
            deferred.drainTo(due);
            due.forEach(arrival -> refuse(arrival, Refusal.OVERLOADED));
        }
    }

    private boolean serveNext() {
        refuseDeferred();
        Turn<Arrival> turn = backlog.poll();
        if (turn == null) {
            return false;
        }
        try {
            serve(turn.message(), turn.late());
        } catch (RuntimeException | StackOverflowError e) {
            refuse(turn.message(), Refusal.FAULT);
            // The stack's exceptions quote the message, so only their kind and place are logged.
            StackTraceElement[] trace = e.getStackTrace();
            warnings.accept("The SIP stack failed on a message: " + e.getClass().getName()
                    + (trace.length > 0 ? " at " + trace[0] : ""));
        } finally {
            backlog.done(turn);
        }
        return true;
    }

    private void serve(Arrival arrival, boolean late) {
        int pending = arrival.port.getSIPStack().getServerTransactionTableSize();
        workers.unanswered(pending);
        int allowed = limits.transactions(arrival.frame) * (arrival.urgent ? 2 : 1);
        if (!arrival.frame.isResponse() && (late || pending >= allowed)) {
            refuse(arrival, Refusal.OVERLOADED);
            return;
        }
        Seen seen = arrival.seen;
        Consumer<byte[]> keep = seen == null ? response -> {} : response -> replays.answer(seen, response);
        Handover handover = new Handover(new Inbound(arrival.port, arrival.link, keep));
        Refusal refusal = handover.parse(arrival.frame);
        if (refusal != null) {
            refuse(arrival, refusal);
            return;
        }
        switch (handover.branch()) {
            case FREE -> {
                if (seen != null) {
                    replays.admit(seen);
                }
                handover.deliver();
            }
            case REPEATED -> forget(arrival);
            case TAKEN -> {
                // Over UDP the sender tries again unasked. Over a connection it would wait in vain.
                if (seen != null) {
                    forget(arrival);
                } else {
                    refuse(arrival, Refusal.BRANCH_TAKEN);
                }
            }
        }
    }

    private void refuse(Arrival arrival, Refusal refusal) {
        forget(arrival);
        if (refusal == Refusal.OVERLOADED) {
            shed.increment();
        }
        arrival.link.refuse(arrival.frame, refusal);
    }

    private void forget(Arrival arrival) {
        if (arrival.seen != null) {
            replays.forget(arrival.seen);
        }
    }
}
