package org.mcxloc.console.internal.backend;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.User;
import org.mcxloc.procedures.operator.Operations;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Settings;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;

/** The services that the console builds on, each of which may be away. */
public final class Backend {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** Holds one service while it is there. */
    public static final class Slot<T> {
        private final AtomicReference<@Nullable T> service = new AtomicReference<>();
        private final String absence;

        private Slot(String absence) {
            this.absence = absence;
        }

        /** The service came. */
        public void set(T present) {
            service.set(present);
        }

        /** The service went. Returns false if another had replaced it already. */
        public boolean unset(T gone) {
            return service.compareAndSet(gone, null);
        }

        /** The service, if it is there. */
        public Optional<T> find() {
            return Optional.ofNullable(service.get());
        }

        /** The service, or 503. */
        public T get() {
            return find().orElseThrow(() -> Problem.unavailable("Not ready: " + absence + "."));
        }

        private List<String> troubles(Function<T, List<String>> itsOwn) {
            return find().map(itsOwn).orElse(List.of(absence));
        }
    }

    /** The operator's files. */
    public final Slot<Home> home = new Slot<>("the settings bundle is not running");

    /** The procedures. */
    public final Slot<Operations> operations = new Slot<>("the procedures bundle is not running");

    /** The audit log. */
    public final Slot<AuditLog> audit = new Slot<>("the audit bundle is not running");

    private final Clock clock;

    /** A backend with nothing there yet. */
    public Backend(Clock clock) {
        this.clock = clock;
    }

    /** The time. */
    public Instant now() {
        return clock.instant();
    }

    /** The settings in force, or 503. */
    public Settings settings() {
        return home.get().settings();
    }

    /** The store in force, or 503. */
    public LocationStore store() {
        return await(operations.get().store(), "the store");
    }

    /** What the store holds of a user, or 503. */
    public Snapshot read(User user) {
        return await(store().read(user), "the store");
    }

    /** Why the server cannot serve, in words that name no user; empty when it can. */
    public List<String> troubles() {
        return Stream.of(
                        home.troubles(present -> List.of()),
                        operations.troubles(present -> present.status().troubles()),
                        audit.troubles(present -> present.trouble().stream().toList()))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Waits for a stage on a request's own thread. A failure is 503, and {@code who} tells the client whose it was. */
    public static <T> T await(CompletionStage<T> stage, String who) {
        return awaitUntil(System.nanoTime() + PATIENCE.toNanos(), stage, who, () -> {
            throw noAnswerFrom(who);
        });
    }

    /** Like {@link #await}, but past the deadline, which is on {@link System#nanoTime}, {@code late} gives the result. */
    public static <T> T awaitUntil(long deadline, CompletionStage<T> stage, String who, Supplier<T> late) {
        try {
            return stage.toCompletableFuture().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return late.get();
        } catch (ExecutionException e) {
            throw noAnswerFrom(who);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("The console is closing.");
        }
    }

    private static Problem noAnswerFrom(String who) {
        return Problem.unavailable("No answer from " + who + ". /health says why.");
    }
}
