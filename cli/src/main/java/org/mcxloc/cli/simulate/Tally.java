package org.mcxloc.cli.simulate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.client.ClientListener;
import org.mcxloc.client.RefusedException;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;

/** Counts what happens to a whole fleet. */
final class Tally implements ClientListener {
    private final LongAdder stored = new LongAdder();
    private final LongAdder answers = new LongAdder();
    private final LongAdder configurations = new LongAdder();
    private final LongAdder notices = new LongAdder();
    private final LongAdder failures = new LongAdder();
    private volatile String lastFailure = "";

    @Override
    public void reported(Report report) {
        stored.increment();
        report.reportId().ifPresent(id -> answers.increment());
    }

    @Override
    public void configured(Configuration inForce, Optional<McId> by) {
        configurations.increment();
    }

    @Override
    public void areaCrossed(AreaNotice notice) {
        notices.increment();
    }

    @Override
    public void failed(IOException cause) {
        boolean unknown = cause instanceof RefusedException refusal && refusal.status() == 404;
        lastFailure = cause.getMessage() + (unknown ? "; --write-users makes the rows that the server needs" : "");
        failures.increment();
    }

    @Override
    public void rejected(String reason) {
        lastFailure = "a radio refused a message: " + reason;
        failures.increment();
    }

    /** A client that has logged off tells of no failure. */
    void lostAtTheEnd(long reports) {
        if (reports > 0 && lastFailure.isEmpty()) {
            lastFailure = "the server did not accept the last reports";
        }
        failures.add(reports);
    }

    long failures() {
        return failures.sum();
    }

    ObjectNode json(Duration elapsed, int radios) {
        ObjectNode json = Json.object()
                .put("seconds", elapsed.toSeconds())
                .put("radios", radios)
                .put("stored", stored.sum())
                .put("answers", answers.sum())
                .put("configurations", configurations.sum())
                .put("notices", notices.sum())
                .put("failures", failures.sum());
        return lastFailure.isEmpty() ? json : json.put("lastFailure", lastFailure);
    }

    String line(Duration elapsed, int radios) {
        return "%s: %s on, %s stored (%s asked for), %s, %s, %s%s"
                .formatted(
                        Text.span(elapsed),
                        Text.count(radios, "radio"),
                        Text.count(stored.sum(), "report"),
                        Text.number(answers.doubleValue(), 0),
                        Text.count(configurations.sum(), "configuration"),
                        Text.count(notices.sum(), "area notice"),
                        Text.count(failures.sum(), "failure"),
                        lastFailure.isEmpty() ? "" : "; the last: " + Text.safe(lastFailure));
    }
}
