package org.mcxloc.restcomm.transport;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcxloc.restcomm.transport.Backlog.Turn;
import org.mcxloc.restcomm.transport.Replays.Seen;

/** Decides which received messages the stack gets, and when. The rest are refused before they are parsed. */
final class Intake {
    /** Responses queue under a name that no header has, so that they never wait behind a sender's requests. */
    private static final String RESPONSES = "responses";

    /** Waking a thread costs as much as a good part of a message, so one worker is left to clear a short queue. */
    private static final int BACKLOG_PER_WORKER = 16;

    private static final int MOST_WORKERS = Math.max(4, Runtime.getRuntime().availableProcessors());

    private record Arrival(
            Port port,
            Link link,
            Frame frame,
            boolean urgent,
            @Nullable Seen seen) {}

    private final Limits limits;
    private final Executor threads;
    private final Consumer<String> warnings;
    private final Backlog<Arrival> backlog;
    private final Replays replays;
    private final AtomicInteger workers = new AtomicInteger();
    private final LongAdder shed = new LongAdder();
    private volatile long lastProgress = System.nanoTime();
    private volatile boolean open = true;

    Intake(Limits limits, Executor threads, Consumer<String> warnings) {
        this.limits = limits;
        this.threads = threads;
        this.warnings = warnings;
        this.backlog = new Backlog<>(limits.queueBytes(), System::nanoTime);
        this.replays = new Replays(limits.replayBytes(), System::nanoTime);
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
        if (!open && !frame.isResponse()) {
            refuse(arrival, Refusal.NOT_READY);
        } else if (backlog.offer(link.peer().getAddress(), identity, arrival.urgent, frame.size(), arrival)) {
            addWorkerIfNeeded();
        } else {
            refuse(arrival, Refusal.OVERLOADED);
        }
    }

    void shed(Link link, Frame frame) {
        shed.increment();
        link.refuse(frame, Refusal.OVERLOADED);
    }

    /** Called often, so that messages behind a worker that is stuck get another. */
    void tend() {
        replays.trim();
        if (backlog.hasWork()) {
            addWorkerIfNeeded();
        }
    }

    private void addWorkerIfNeeded() {
        int running = workers.get();
        boolean needed = running == 0
                || (running < MOST_WORKERS
                        && (System.nanoTime() - lastProgress > 5_000_000
                                || backlog.size() > running * BACKLOG_PER_WORKER)
                        && backlog.hasWork());
        if (needed && workers.compareAndSet(running, running + 1)) {
            lastProgress = System.nanoTime();
            threads.execute(this::work);
        }
    }

    private void work() {
        try {
            for (Turn<Arrival> turn = backlog.poll(); turn != null; turn = backlog.poll()) {
                lastProgress = System.nanoTime();
                try {
                    serve(
                            turn.message(),
                            turn.late(
                                    turn.message().port instanceof UdpPort
                                            ? Backlog.PATIENCE
                                            : Backlog.STREAM_PATIENCE));
                } catch (RuntimeException | StackOverflowError e) {
                    forget(turn.message());
                    // The stack's exceptions quote the message, so only their kind and place are logged.
                    StackTraceElement[] trace = e.getStackTrace();
                    warnings.accept("A message was dropped: " + e.getClass().getName()
                            + (trace.length > 0 ? " at " + trace[0] : ""));
                } finally {
                    backlog.done(turn);
                }
            }
        } finally {
            workers.decrementAndGet();
        }
        if (backlog.hasWork()) {
            addWorkerIfNeeded();
        }
    }

    private void serve(Arrival arrival, boolean late) {
        int pending = arrival.port.getSIPStack().getServerTransactionTableSize();
        int allowed = arrival.urgent ? 2 * limits.transactions() : limits.transactions();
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
