package org.mcxloc.itests.load;

import java.io.IOException;
import java.util.function.Supplier;
import org.assertj.core.api.SoftAssertions;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Vitals;

/**
 * A burst on a cold JVM, then rising rates until the server refuses, then twice the last rate that it sustained, then one
 * user's flood. It ends with an error if a request went unanswered, or if useful throughput fell below 80% of its peak.
 */
public final class OverloadBenchmark {
    private static final Body EMERGENCY = Body.emergencyReport("mcptt", 48.1, 2.1);
    private static final int FIRST_RATE = 6000;
    private static final int STEP = 1000;
    private static final int STEP_SECONDS = 10;
    private static final int SECONDS = 30;

    /** A load's outcome, and how many got 200 in each second from its first request to its last response. */
    private record Run(Tally tally, long useful) {
        static Run of(String what, Supplier<Load> load) {
            long start = System.nanoTime();
            Tally tally = load.get().finish();
            Run run = new Run(tally, tally.accepted() * 1_000_000_000L / (System.nanoTime() - start));
            System.out.printf("%s: %d stored a second; %s%n", what, run.useful, tally);
            return run;
        }
    }

    private final SoftAssertions goals = new SoftAssertions();
    private final Fleet fleet;
    private final String transport;

    private OverloadBenchmark(Fleet fleet, String transport) {
        this.fleet = fleet;
        this.transport = transport;
    }

    /** The argument is the transport: UDP, or TCP. */
    public static void main(String[] arguments) throws IOException {
        try (Fleet fleet = new Fleet(20_000)) {
            fleet.bed.start();
            new OverloadBenchmark(fleet, arguments.length > 0 ? arguments[0] : "UDP").run();
        }
    }

    private void run() {
        beside(emergencies(10), "cold, 6000 a second", () -> fleet.reports(transport, 6000, 10));
        fleet.reports(transport, 3000, 15).finish();

        int sustained = FIRST_RATE - STEP;
        long peak = 0;
        while (sustained < 100 * STEP) {
            int rate = sustained + STEP;
            Run run = Run.of(rate + " a second", () -> fleet.reports(transport, rate, STEP_SECONDS));
            peak = Math.max(peak, run.useful);
            if (run.tally.accepted() < run.tally.total() * 0.99 || run.tally.millis(0.99) > 500) {
                break;
            }
            sustained = rate;
        }

        int twice = 2 * sustained;
        Run flood = beside(emergencies(SECONDS), twice + " a second", () -> fleet.reports(transport, twice, SECONDS));
        System.out.printf(
                "  that is %d%% of the peak of %d; %s%n", 100 * flood.useful / peak, peak, new Vitals(fleet.bed));
        goals.assertThat(100 * flood.useful / peak).as("percent of the peak").isGreaterThanOrEqualTo(80);

        Load.Shot babble = new Load.Shot(Fleet.CONTROL.impu(), fleet.report(0).body());
        beside(
                fleet.reports("UDP", 500, 10),
                "one user at " + twice + " a second",
                () -> fleet.load(transport, twice, 10, i -> babble));
        goals.assertAll();
    }

    private Load emergencies(int seconds) {
        return fleet.load("UDP", 50, seconds, i -> new Load.Shot(fleet.report(i).impu(), EMERGENCY));
    }

    /** Runs a flood beside a light load, all of which must be stored. */
    private Run beside(Load light, String what, Supplier<Load> flood) {
        Run run = Run.of(what, flood);
        Tally others = light.finish();
        System.out.printf("  meanwhile: %s%n", others);
        goals.assertThat(run.tally.accepted() + run.tally.deferred())
                .as("%s: stored or told to retry", what)
                .isEqualTo(run.tally.total());
        goals.assertThat(others.accepted()).as("%s: others stored", what).isEqualTo(others.total());
        return run;
    }
}
