package org.mcxloc.cli.simulate;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.client.LocationClient;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.RequestedLocation.Field;
import org.mcxloc.model.Trigger;

/** Real clients, each fed the positions of its route by one thread. */
public final class Fleet implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(100);

    /** Each radio gets a fix a second, until the fleet is so large that this would be exceeded. */
    private static final int MAX_FIXES_A_TICK = 200;

    private static final int TICKS_A_SECOND = 10;
    private static final Duration EMERGENCY_PERIOD = Duration.ofSeconds(2);

    private final List<Radio> radios;
    private final Function<Radio, LocationClient> starter;
    private final Duration ramp;
    private final Map<Radio, LocationClient> clients = new ConcurrentHashMap<>();
    private final ScheduledExecutorService mover =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "mcxloc-fleet"));
    private final long begun = System.nanoTime();
    private final Future<?> moving;
    private long ticks;

    /**
     * Switches the radios on, evenly over the ramp, so that their reports do not come in bursts.
     *
     * @param starter makes a radio's client
     */
    public Fleet(List<Radio> radios, Duration ramp, Function<Radio, LocationClient> starter) {
        this.radios = List.copyOf(radios);
        this.ramp = ramp;
        this.starter = starter;
        moving = mover.scheduleWithFixedDelay(this::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /**
     * What a simulated radio reports until its server says otherwise: once at log-on and then at that period, or every
     * two seconds in an emergency. A user with a standing binding may never be sent a configuration.
     */
    public static Configuration reportingEvery(Duration period) {
        Optional<RequestedLocation> fields = Optional.of(new RequestedLocation(
                Set.of(Field.COORDINATE, Field.SERVING_ECGI, Field.BEARING_AND_SPEED), Duration.ofSeconds(1)));
        return new Configuration(
                Configuration.Scope.FULL,
                fields,
                fields,
                List.of(
                        new Trigger.Signalling("log-on", Trigger.Event.INITIAL_LOG_ON),
                        new Trigger.Periodic("periodic", period)),
                List.of(new Trigger.Periodic("emergency", EMERGENCY_PERIOD)));
    }

    /** How many radios are on. */
    public int size() {
        return clients.size();
    }

    /** The client of a radio that is on. */
    public LocationClient client(Radio radio) {
        return Objects.requireNonNull(clients.get(radio), "the radio is not on yet");
    }

    /** Waits that long, but ends at once with the cause if the radios can no longer be moved. */
    public void runFor(Duration time) throws InterruptedException {
        try {
            moving.get(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new CommandFailure(ExitCode.FAILED, "the fleet stopped: " + e.getCause(), e);
        } catch (TimeoutException expected) {
            // The radios are still moving.
        }
    }

    @Override
    public void close() {
        moving.cancel(false);
        CompletableFuture.runAsync(() -> clients.values().forEach(LocationClient::close), mover)
                .join();
        mover.shutdown();
    }

    private void tick() {
        double share = ramp.isZero() ? 1 : Math.min(1, (System.nanoTime() - begun) / (double) ramp.toNanos());
        while (clients.size() < Math.ceil(share * radios.size())) {
            Radio radio = radios.get(clients.size());
            clients.put(radio, starter.apply(radio));
            move(radio);
        }
        int turns = Math.max(TICKS_A_SECOND, radios.size() / MAX_FIXES_A_TICK);
        for (int i = (int) (ticks++ % turns); i < clients.size(); i += turns) {
            move(radios.get(i));
        }
    }

    private void move(Radio radio) {
        client(radio).moved(radio.route().locationAt(Instant.now().truncatedTo(ChronoUnit.MILLIS)));
    }
}
