package org.mcxloc.itests.load;

import java.io.IOException;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Vitals;

/** A burst on a cold JVM, then rising rates until the server refuses, then twice that rate, then one user's flood. */
public final class OverloadBenchmark {
    private static final Body EMERGENCY = Body.emergencyReport("mcptt", 48.1, 2.1);
    private static final int STEP = 2000;
    private static final int STEP_SECONDS = 5;
    private static final int SECONDS = 20;

    private OverloadBenchmark() {}

    /** The argument is the transport: UDP, or TCP. */
    public static void main(String[] arguments) throws IOException {
        String transport = arguments.length > 0 ? arguments[0] : "UDP";
        try (Fleet fleet = new Fleet(20_000)) {
            fleet.bed.start();
            beside(fleet, "cold, 6000 a second", fleet.reports(transport, 6000, 10), 10, true);
            fleet.reports(transport, 3000, 15).finish();
            int sustained = 2 * STEP;
            int peak = 0;
            while (sustained < 30 * STEP) {
                Tally tally =
                        fleet.reports(transport, sustained + STEP, STEP_SECONDS).finish();
                System.out.printf("%d a second: %s%n", sustained + STEP, tally);
                peak = Math.max(peak, tally.accepted() / STEP_SECONDS);
                if (tally.accepted() < tally.total() * 0.99 || tally.millis(0.99) > 500) {
                    break;
                }
                sustained += STEP;
            }
            Tally twice = beside(
                    fleet,
                    2 * sustained + " a second",
                    fleet.reports(transport, 2 * sustained, SECONDS),
                    SECONDS,
                    true);
            System.out.printf(
                    "useful throughput: %d a second, %d%% of the peak; %s%n",
                    twice.accepted() / SECONDS, 100L * twice.accepted() / SECONDS / peak, new Vitals(fleet.bed));
            Load.Shot babble =
                    new Load.Shot(Fleet.CONTROL.impu(), fleet.report(0).body());
            beside(
                    fleet,
                    "one user at " + 2 * sustained + " a second",
                    fleet.load(transport, 2 * sustained, 10, i -> babble),
                    10,
                    false);
        }
    }

    private static Tally beside(Fleet fleet, String what, Load load, int seconds, boolean emergencies) {
        Load others = emergencies
                ? fleet.load(
                        "UDP", 50, seconds, i -> new Load.Shot(fleet.report(i).impu(), EMERGENCY))
                : fleet.reports("UDP", 500, seconds);
        Tally tally = load.finish();
        System.out.printf(
                "%s: %s%n  %s meanwhile: %s%n",
                what, tally, emergencies ? "emergencies" : "the other users", others.finish());
        return tally;
    }
}
