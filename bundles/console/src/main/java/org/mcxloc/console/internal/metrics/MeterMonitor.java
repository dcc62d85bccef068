package org.mcxloc.console.internal.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.mcxloc.model.McService;
import org.mcxloc.procedures.operator.Monitor;

/** Feeds the meters. It runs for every message, so it builds tags and asks the registry only when a value is new. */
final class MeterMonitor implements Monitor {
    static final String RECEIVED = "mcxloc.messages.received";
    static final String WARNINGS = "mcxloc.warnings";
    static final String SHED = "mcxloc.shed";

    private static final String OTHER = "other";
    private static final Duration[] CALL_BUCKETS = micros(100, 1_000, 5_000, 25_000, 100_000, 500_000, 2_000_000);
    private static final Duration[] WAIT_BUCKETS =
            micros(100_000, 500_000, 1_000_000, 2_500_000, 6_000_000, 30_000_000);

    /** Boxed once, because boxing a status at each call would allocate. */
    private static final List<Integer> CODES = IntStream.range(0, 1000).boxed().toList();

    private final MeterRegistry registry;
    private final Meters<String, Meters<String, Meters<Integer, Counter>>> received;
    private final Meters<String, Meters<String, Meters<Integer, Counter>>> sent;
    private final Meters<String, Meters<Integer, Counter>> warnings;
    private final Meters<String, Meters<String, Counter>> dropped;
    private final Meters<String, Timer> waits;
    private final Meters<String, Meters<String, Timer>> storeCalls;
    private final Timer policyAnswers;
    private final Timer policyFailures;
    private final Meters<String, Counter> shed;

    MeterMonitor(MeterRegistry registry) {
        this.registry = registry;
        received = messages(RECEIVED, "Requests that the server answered");
        sent = messages("mcxloc.messages.sent", "Requests that the server sent; status 0 is one that could not leave");
        warnings = new Meters<>(
                OTHER,
                service -> new Meters<>(
                        0,
                        code -> counter(
                                WARNINGS,
                                "Responses with a warning code",
                                Tags.of("service", service, "code", code.toString()))));
        dropped = new Meters<>(
                OTHER,
                service -> new Meters<>(
                        OTHER,
                        element -> counter(
                                "mcxloc.dropped.fields",
                                "Unreadable elements left out",
                                Tags.of("service", service, "element", element))));
        waits = new Meters<>(
                OTHER,
                outcome -> timer(
                        "mcxloc.refresh.wait",
                        "Waits for a client's report",
                        Tags.of("outcome", outcome),
                        WAIT_BUCKETS));
        storeCalls = new Meters<>(
                OTHER,
                operation -> new Meters<>(
                        OTHER,
                        outcome -> timer(
                                "mcxloc.store.latency",
                                "Calls to the store",
                                Tags.of("operation", operation, "outcome", outcome),
                                CALL_BUCKETS)));
        policyAnswers = policyTimer(false);
        policyFailures = policyTimer(true);
        shed = new Meters<>(OTHER, what -> counter(SHED, "Work refused or dropped under load", Tags.of("what", what)));
    }

    @Override
    public void received(Optional<McService> service, String kind, int status) {
        String name = service.isPresent() ? service.get().token() : "none";
        received.get(name).get(kind).get(boxed(status)).increment();
    }

    @Override
    public void sent(McService service, String kind, int status) {
        sent.get(service.token()).get(kind).get(boxed(status)).increment();
    }

    @Override
    public void warned(McService service, int code) {
        warnings.get(service.token()).get(boxed(code)).increment();
    }

    @Override
    public void droppedField(McService service, String element) {
        dropped.get(service.token()).get(element).increment();
    }

    @Override
    public void refreshWaited(String outcome, Duration time) {
        waits.get(outcome).record(time);
    }

    @Override
    public void storeCalled(String operation, long nanos, boolean failed) {
        storeCalls.get(operation).get(outcome(failed)).record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void policyCalled(long nanos, boolean failed) {
        (failed ? policyFailures : policyAnswers).record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void shed(String what) {
        shed.get(what).increment();
    }

    private Meters<String, Meters<String, Meters<Integer, Counter>>> messages(String name, String help) {
        return new Meters<>(
                OTHER,
                service -> new Meters<>(
                        OTHER,
                        kind -> new Meters<>(
                                0,
                                status -> counter(
                                        name,
                                        help,
                                        Tags.of("service", service, "kind", kind, "status", status.toString())))));
    }

    private Timer policyTimer(boolean failed) {
        return timer("mcxloc.policy.latency", "Calls to the policy", Tags.of("outcome", outcome(failed)), CALL_BUCKETS);
    }

    private Counter counter(String name, String help, Tags tags) {
        return Counter.builder(name).description(help).tags(tags).register(registry);
    }

    private Timer timer(String name, String help, Tags tags, Duration[] buckets) {
        return Timer.builder(name)
                .description(help)
                .tags(tags)
                .serviceLevelObjectives(buckets)
                .register(registry);
    }

    private static String outcome(boolean failed) {
        return failed ? "failed" : "ok";
    }

    private static Integer boxed(int code) {
        return CODES.get(code >= 0 && code < CODES.size() ? code : 0);
    }

    private static Duration[] micros(long... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Duration.of(value, ChronoUnit.MICROS))
                .toArray(Duration[]::new);
    }
}
