package org.mcxloc.itests.load;

import java.io.IOException;
import org.mcxloc.itests.support.Testbed;

/** The time from the command to a 200 for OPTIONS, with 20,000 users who each have a stored position. */
public final class StartBenchmark {
    private StartBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (Fleet fleet = new Fleet(20_000)) {
            Testbed bed = fleet.bed;
            for (int run = 0; run <= 3; run++) {
                long start = System.nanoTime();
                bed.start();
                int status = bed.core()
                        .send(bed.core().request("OPTIONS", Testbed.PSI, Fleet.CONTROL.impu()))
                        .status();
                System.out.printf(
                        "%s: %d after %.1f s%n",
                        run == 0 ? "empty store" : "full store", status, (System.nanoTime() - start) / 1e9);
                if (run == 0) {
                    fleet.reports("TCP", 2000, 10).finish();
                }
                bed.server().kill();
            }
        }
    }
}
