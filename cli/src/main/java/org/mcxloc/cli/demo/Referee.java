package org.mcxloc.cli.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mcxloc.cli.simulate.Radio;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;

/** Holds what the dispatcher was told against where the radios truly were. */
final class Referee {
    /** A step of the TS 23.032 coding is under 3 m. */
    private static final int TOLERANCE_METRES = 5;

    /** A radio gets a fix each second; the rest is for a busy machine. */
    private static final Duration OLDEST_FIX = Duration.ofSeconds(5);

    private final Set<String> faults = new LinkedHashSet<>();

    /** Judges the answers to a request with refresh that was sent at that time. */
    void judge(Map<McId, Report> answers, List<Radio> expected, Instant asked, Set<Radio> inEmergency) {
        for (Radio radio : Town.RADIOS) {
            Report report = answers.get(radio.member().id());
            String name = radio.member().name();
            if (report == null) {
                require(!expected.contains(radio), "there was no answer about " + name);
                continue;
            }
            require(expected.contains(radio), "there should have been no answer about " + name);
            require(report.emergency() == inEmergency.contains(radio), "the emergency state of " + name + " was wrong");
            Instant measured = report.location().timestamp().orElse(Instant.EPOCH);
            require(measured.isAfter(asked.minus(OLDEST_FIX)), "the position of " + name + " was stale");
            double error = report.location()
                    .point()
                    .map(radio.route().pointAt(measured)::metresTo)
                    .orElse(Double.POSITIVE_INFINITY);
            require(error <= TOLERANCE_METRES, "the position of " + name + " was wrong");
        }
    }

    void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }

    List<String> faults() {
        return List.copyOf(faults);
    }
}
