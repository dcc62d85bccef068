package org.mcxloc.itests.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** The time from a request for 1,000 stored targets until the last report has reached the core. */
public final class FanOutBenchmark {
    private static final int TARGETS = 1000;

    private FanOutBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (Fleet fleet = new Fleet(TARGETS)) {
            Testbed bed = fleet.bed.set("maxAgeSeconds", "3600").start();
            fleet.reports("TCP", 1000, 10).finish();
            List<Long> millis = new ArrayList<>();
            for (int run = 0; run < 40; run++) {
                long start = System.nanoTime();
                bed.ask(Fleet.CONTROL, "mcptt", fleet.radios.toArray(User[]::new));
                List<SipText> reports = Stream.generate(() -> bed.core().take(Fleet.CONTROL.impu()))
                        .limit(TARGETS)
                        .toList();
                millis.add((System.nanoTime() - start) / 1_000_000);
                assertThat(reports.stream()
                                .map(report -> report.element("mcptt-reporting-uri"))
                                .distinct())
                        .hasSize(TARGETS);
                fleet.reports("TCP", 1000, 1).finish();
            }
            List<Long> warm = millis.stream().skip(20).sorted().toList();
            System.out.printf("each request, in ms: %s%n", millis);
            System.out.printf(
                    "the first took %d ms; the last 20 took %d ms in the median and %d ms at most%n",
                    millis.get(0), warm.get(10), warm.get(19));
        }
    }
}
