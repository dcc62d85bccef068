package org.mcxloc.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.RequestedLocation.Field;
import org.mcxloc.model.Trigger;

/** Drives an engine in virtual time, and writes each report down as "second triggerIds". */
final class Timeline {
    static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

    private Instant now = START;
    private final List<String> log = new ArrayList<>();
    final List<Report> reports = new ArrayList<>();
    final TriggerEngine engine = new TriggerEngine(() -> now);

    Timeline(Configuration configuration) {
        engine.configure(configuration);
    }

    /** A timeline whose configuration arrives at second 0 and asks for the coordinate. */
    static Timeline of(int minimumInterval, Trigger... triggers) {
        return new Timeline(full(minimumInterval, triggers));
    }

    static Configuration full(int minimumInterval, Trigger... triggers) {
        return new Configuration(
                Configuration.Scope.FULL,
                asking(minimumInterval, Field.COORDINATE),
                Optional.empty(),
                List.of(triggers),
                List.of());
    }

    static Configuration update(Trigger... triggers) {
        return new Configuration(
                Configuration.Scope.UPDATE, Optional.empty(), Optional.empty(), List.of(triggers), List.of());
    }

    static Optional<RequestedLocation> asking(int minimumInterval, Field... fields) {
        return Optional.of(new RequestedLocation(Set.of(fields), Duration.ofSeconds(minimumInterval)));
    }

    static Trigger.Periodic every(int seconds, String id) {
        return new Trigger.Periodic(id, Duration.ofSeconds(seconds));
    }

    /** That many metres from 0° N 10° E, where WGS 84 has 110,574 m to a degree north and 111,319 m to one east. */
    static Point metres(double east, double north) {
        return Point.ofDegrees(north / 110_574, 10 + east / 111_319);
    }

    static Location fix(double east, double north) {
        return Location.of(Coordinate.of(metres(east, north)));
    }

    static Location served(NetworkId... ids) {
        return new Location(
                Optional.empty(),
                List.of(ids),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    Timeline at(int second, Consumer<TriggerEngine> event) {
        Instant then = START.plusSeconds(second);
        Optional<Instant> deadline = engine.nextDeadline();
        while (deadline.isPresent() && deadline.get().isBefore(then)) {
            now = deadline.get();
            engine.poll().ifPresent(this::note);
            deadline = engine.nextDeadline();
            assertThat(deadline.orElse(Instant.MAX)).isAfter(now);
        }
        now = then;
        event.accept(engine);
        engine.poll().ifPresent(this::note);
        return this;
    }

    Timeline at(int second, Location location) {
        return at(second, driven -> driven.moved(location));
    }

    Timeline asked(int second, String requestId) {
        return at(second, driven -> note(driven.answer(requestId)));
    }

    List<String> until(int second) {
        return at(second, driven -> {}).log;
    }

    private void note(Report report) {
        reports.add(report);
        Stream<String> causes =
                Stream.concat(report.reportId().map(id -> "answers:" + id).stream(), report.triggerIds().stream());
        log.add((Duration.between(START, now).toSeconds() + " " + causes.collect(Collectors.joining(" "))).strip());
    }
}
