package org.mcxloc.itests.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.Vitals;

/** Replaces each bundle under traffic, twice, then switches the policy 100 times, and looks for what is left behind. */
public final class ReplacementBenchmark {
    /** Idle pool threads end within this time. */
    private static final Duration REST = Duration.ofSeconds(65);

    private ReplacementBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (Fleet fleet = new Fleet(500)) {
            Testbed bed = fleet.bed.start();
            Replacer replacer = new Replacer(bed);
            List<String> bundles = Replacer.shipped();
            Vitals base = underTraffic(
                    fleet, "the base, with the second policy added", () -> replacer.replace("policy-emergency"));
            underTraffic(
                    fleet, "each of " + bundles.size() + " bundles replaced", () -> bundles.forEach(replacer::replace));
            Vitals end = underTraffic(fleet, "each replaced again, then 100 switches of policy", () -> {
                bundles.forEach(replacer::replace);
                for (int i = 1; i <= 100; i++) {
                    String policy = i % 2 == 0 ? "directory" : "emergency-only";
                    int logged = bed.log().length();
                    bed.set("policy", policy);
                    await().atMost(SipPeer.PATIENCE)
                            .until(() -> bed.log().substring(logged).contains("mcxloc.server.cfg"));
                    if (i % 2 == 0) {
                        replacer.replace("policy-emergency");
                    }
                }
            });
            assertThat(end.bundleLoaders()).as("bundle class loaders").isEqualTo(base.bundleLoaders());
            assertThat(end.threads())
                    .as("threads, of which pools vary by a few")
                    .isLessThanOrEqualTo(base.threads() + 2);
        }
    }

    private static Vitals underTraffic(Fleet fleet, String what, Runnable work) throws InterruptedException {
        Load reports = fleet.reports("UDP", 200, 1200);
        Load requests = fleet.load(
                "TCP",
                20,
                1200,
                i -> new Load.Shot(
                        Fleet.CONTROL.impu(),
                        Body.multipart(
                                Body.targets(fleet.radios.get(i % 500).mcId()),
                                Body.request("mcptt", "r" + i, false))));
        work.run();
        List<Tally> tallies = List.of(reports.stop(), requests.stop());
        System.out.printf("%s%n  reports: %s%n  requests: %s%n", what, tallies.get(0), tallies.get(1));
        tallies.forEach(tally -> assertThat(tally.accepted() + tally.deferred())
                .as("served or told to retry")
                .isEqualTo(tally.total()));
        Thread.sleep(REST.toMillis());
        Vitals rested = new Vitals(fleet.bed);
        System.out.printf("  at rest: %s%n", rested);
        return rested;
    }
}
