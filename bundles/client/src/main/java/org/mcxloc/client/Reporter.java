package org.mcxloc.client;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcxloc.client.internal.Timers;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.Trigger;

/** Runs a client's trigger engine in real time, and sends what it decides. */
final class Reporter {
    private static final InstantSource CLOCK = InstantSource.system();
    private static final int UNKNOWN_USER = 404;
    private static final int TIMEOUT = 408;
    private static final int MAX_QUEUED_ANSWERS = 32;

    private final ServerLink link;
    private final ClientListener listener;
    private final BooleanSupplier rebind;
    private final TriggerEngine engine = new TriggerEngine(CLOCK);
    private final Backoff backoff = new Backoff();
    private final Semaphore answerSlots = new Semaphore(MAX_QUEUED_ANSWERS);

    private Optional<Instant> deadline = Optional.empty();
    private @Nullable Future<?> timer;
    private boolean loggingOn;
    private boolean stopped;

    /** Takes a way to renew the binding, which tells whether there is one to renew. */
    Reporter(ServerLink link, ClientListener listener, BooleanSupplier rebind) {
        this.link = link;
        this.listener = listener;
        this.rebind = rebind;
    }

    /** Changes the engine's state, then sends the report that is due and sets the timer for the next. */
    void tell(Consumer<TriggerEngine> change) {
        step(current -> {
            change.accept(current);
            return current.poll();
        });
    }

    /** Queues the answer, so that it follows the response. False if too many are queued already. */
    boolean answerSoon(Request request) {
        if (!answerSlots.tryAcquire()) {
            return false;
        }
        Timers.soon(() -> {
            answerSlots.release();
            step(current -> Optional.of(current.answer(request.requestId())));
        });
        return true;
    }

    /** A configuration comes after the log-on that it may want reported. */
    synchronized void logOnWithNextConfiguration() {
        loggingOn = true;
    }

    /** Takes a configuration, and returns the one that is then in force. */
    Configuration configure(Configuration next) {
        Configuration inForce;
        synchronized (this) {
            engine.configure(next);
            if (loggingOn) {
                engine.signalled(Trigger.Event.INITIAL_LOG_ON);
                loggingOn = false;
            }
            inForce = engine.configuration();
        }
        step(TriggerEngine::poll);
        return inForce;
    }

    synchronized void stop() {
        stopped = true;
        setTimer(Optional.empty());
    }

    private void step(Function<TriggerEngine, Optional<Report>> action) {
        Optional<Report> due;
        synchronized (this) {
            if (stopped) {
                return;
            }
            due = action.apply(engine);
            setTimer(engine.nextDeadline());
        }
        due.ifPresent(this::send);
    }

    private synchronized void setTimer(Optional<Instant> next) {
        if (next.equals(deadline)) {
            return;
        }
        if (timer != null) {
            timer.cancel(false);
        }
        deadline = next;
        timer = next.map(at -> Timers.after(Duration.between(CLOCK.instant(), at), this::wake))
                .orElse(null);
    }

    private void wake() {
        // The timer may be a little ahead of the clock. Forgetting it has it set again for the same deadline.
        tell(unchanged -> setTimer(Optional.empty()));
    }

    private void send(Report report) {
        link.report(report)
                .thenRun(() -> {
                    backoff.reset();
                    Timers.guarded(() -> listener.reported(report));
                })
                .exceptionally(failure -> {
                    Timers.soon(() -> failed(report, failure));
                    return null;
                });
    }

    private void failed(Report report, Throwable failure) {
        IOException cause = ServerLink.causeOf(failure);
        synchronized (this) {
            if (stopped) {
                return;
            }
        }
        if (worthRepeating(cause)) {
            tell(current -> current.undelivered(report, backoff.after(cause)));
        }
        listener.failed(cause);
    }

    private boolean worthRepeating(IOException cause) {
        if (!(cause instanceof RefusedException refusal)) {
            return !(cause.getCause() instanceof IllegalArgumentException);
        }
        return refusal.status() / 100 == 5
                || refusal.status() == TIMEOUT
                || refusal.retryAfter().isPresent()
                || (refusal.status() == UNKNOWN_USER && rebind.getAsBoolean());
    }
}
