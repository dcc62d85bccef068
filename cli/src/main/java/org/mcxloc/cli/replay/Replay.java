package org.mcxloc.cli.replay;

import java.time.Instant;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.mcxloc.client.TriggerEngine;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Report;

/** Drives a trigger engine along a track in virtual time. Between two points the device stays at the first. */
final class Replay {
    private final TriggerEngine engine;
    private final BiConsumer<Instant, Report> sink;
    private Instant now;

    /** The configuration arrives at the start. */
    Replay(Configuration configuration, Instant start, BiConsumer<Instant, Report> sink) {
        this.sink = sink;
        now = start;
        engine = new TriggerEngine(() -> now);
        engine.configure(configuration);
    }

    /** Fires the timers that end before the point, then takes it. One that ends with it sees the new position. */
    void advanceTo(TrackPoint point) {
        for (Optional<Instant> due = engine.nextDeadline();
                due.isPresent() && due.get().isBefore(point.time());
                due = engine.nextDeadline()) {
            now = due.get();
            poll();
        }
        now = point.time();
        engine.emergency(point.emergency());
        engine.rrcInactive(point.rrcInactive());
        engine.moved(point.location());
        point.events().forEach(event -> event.accept(engine));
        poll();
    }

    private void poll() {
        engine.poll().ifPresent(report -> sink.accept(now, report));
    }
}
