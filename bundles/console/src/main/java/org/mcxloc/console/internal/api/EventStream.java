package org.mcxloc.console.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.console.internal.access.Authenticator;
import org.mcxloc.console.internal.access.Viewer;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.operator.Monitor;
import org.mcxloc.procedures.operator.Operations;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.StoreEvent;

/** {@code GET /api/v1/events}: keeps one server-sent event stream going for as long as its reader and token last. */
final class EventStream {
    /** How many events may wait for one reader. */
    static final int BACKLOG = 16_384;

    private static final int BATCH = 256;

    /** How often the token is checked again, and a comment shows that the connection lives. */
    private static final Duration PULSE = Duration.ofSeconds(2);

    private final Call call;
    private final Authenticator authenticator;
    private final Monitor monitor;
    private final List<McService> services;
    private final Set<McId> named;
    private final BlockingQueue<StoreEvent> backlog = new LinkedBlockingQueue<>(BACKLOG);
    private final AtomicBoolean overrun = new AtomicBoolean();

    EventStream(Call call, Authenticator authenticator, Monitor monitor) {
        this.call = call;
        this.authenticator = authenticator;
        this.monitor = monitor;
        this.services = call.services();
        this.named = Set.copyOf(call.named());
    }

    void serve() throws IOException {
        Operations source = call.backend().operations.get();
        OutputStream out = call.exchange().stream("text/event-stream");
        if (call.exchange().method().equals("HEAD")) {
            return;
        }
        call.trail().before(Optional.empty(), AuditEntry.Outcome.DONE, "a stream was opened");
        LocationStore.Subscription subscription = source.watch(this::offer);
        try {
            Problem end = pump(source, out);
            new ServerEvent("end", json -> {
                        json.writeNumberField("status", end.status());
                        json.writeStringField("detail", end.getMessage());
                    })
                    .writeTo(out);
        } finally {
            subscription.cancel();
        }
    }

    /** Runs on the server's threads. */
    private void offer(StoreEvent event) {
        User user = EventTranslator.userOf(event);
        if (overrun.get() || !services.contains(user.service()) || !(named.isEmpty() || named.contains(user.id()))) {
            return;
        }
        if (!backlog.offer(event) && overrun.compareAndSet(false, true)) {
            backlog.clear();
            monitor.shed("event-stream");
        }
    }

    /** Writes events until the stream must end, and says why it must. */
    private Problem pump(Operations source, OutputStream out) throws IOException {
        EventTranslator translator = new EventTranslator(call, named);
        Instant pulse = Instant.MIN;
        try {
            while (!overrun.get()) {
                if (!call.backend().now().isBefore(pulse)) {
                    checkStillAllowed(source);
                    out.write(":\n\n".getBytes(UTF_8));
                    pulse = call.backend().now().plus(PULSE);
                }
                out.flush();
                for (ServerEvent event : translator.translate(nextBatch(pulse))) {
                    checkExpiry();
                    event.writeTo(out);
                }
            }
            return Problem.unavailable("The reader fell " + BACKLOG + " events behind.");
        } catch (Problem problem) {
            return problem;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Problem.unavailable("The console is closing.");
        }
    }

    private List<StoreEvent> nextBatch(Instant deadline) throws InterruptedException {
        long millis = Math.min(
                PULSE.toMillis(),
                Duration.between(call.backend().now(), deadline).toMillis() + 1);
        List<StoreEvent> batch = new ArrayList<>();
        StoreEvent first = backlog.poll(millis, TimeUnit.MILLISECONDS);
        if (first != null) {
            batch.add(first);
            backlog.drainTo(batch, BATCH);
        }
        return batch;
    }

    private void checkStillAllowed(Operations source) {
        checkExpiry();
        if (!authenticator.identify(call.exchange()).equals(call.viewer())) {
            throw new Problem(401, "The token no longer proves what it did.");
        }
        if (!call.backend().operations.get().equals(source)) {
            throw Problem.unavailable("The procedures bundle was replaced.");
        }
    }

    private void checkExpiry() {
        if (call.viewer() instanceof Viewer.Member member
                && !member.expires().isAfter(call.backend().now())) {
            throw new Problem(401, "The token has expired.");
        }
    }
}
