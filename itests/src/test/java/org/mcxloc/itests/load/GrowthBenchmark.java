package org.mcxloc.itests.load;

import java.io.IOException;
import org.mcxloc.itests.support.Vitals;

/** How the cost of a report and the heap grow with users and with history. */
public final class GrowthBenchmark {
    private static final int HISTORY = 200_000;

    private GrowthBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        long fewHeap;
        try (Fleet few = new Fleet(20_000)) {
            fewHeap = measure(few);
            few.fill(9 * HISTORY);
            System.out.printf(
                    "20000 users, %d reports of history: %.0f us for each report%n", 10 * HISTORY, few.microsEach(20));
        }
        try (Fleet many = new Fleet(200_000)) {
            System.out.printf(
                    "heap for each further user with a position: %d bytes%n", (measure(many) - fewHeap) / 180_000);
        }
    }

    private static long measure(Fleet fleet) {
        fleet.bed.start();
        fleet.fill(HISTORY);
        Vitals vitals = new Vitals(fleet.bed);
        fleet.microsEach(15);
        System.out.printf(
                "%d users, %d reports of history: %.0f us for each report; %s%n",
                fleet.radios.size(), HISTORY, fleet.microsEach(20), vitals);
        return vitals.heapBytes();
    }
}
