package org.mcxloc.itests.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.Vitals;

/**
 * Reports over UDP and TCP, connections that come and go, and requests for radios and a partner that never answer. It
 * fails if the server holds more at rest afterwards than before.
 */
public final class SoakBenchmark {
    /** Longer than any transaction, wait or retransmission memory. */
    private static final Duration REST = Duration.ofSeconds(75);

    /** For classes and caches that are still filling. A leak of ten bytes for each message would exceed it. */
    private static final long HEAP_SLACK_BYTES = 4_000_000;

    private SoakBenchmark() {}

    /** The argument is the number of minutes: 15. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int minutes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 15;
        try (Fleet fleet = new Fleet(5000);
                SipPeer partner = new SipPeer("127.0.0.2", fleet.bed.address())) {
            Testbed bed = fleet.bed.environment("MCXLOC_HEAP", "256m");
            bed.write(
                    "mcxloc.peer-b.cfg",
                    "psi = sip:location@mc.b.test",
                    "domains = mc.b.test",
                    "sources = 127.0.0.2",
                    "route = " + partner.route());
            partner.answerWith(0);
            bed.core().answerWith(0);
            bed.start();
            soak(fleet, 30);
            Thread.sleep(REST.toMillis());
            Vitals before = new Vitals(bed);
            System.out.printf("at rest before: %s%n", before);
            soak(fleet, 60 * minutes);
            System.out.printf("as the load ends: %s%n", new Vitals(bed));
            Thread.sleep(REST.toMillis());
            Vitals after = new Vitals(bed);
            System.out.printf("at rest after: %s%n", after);
            assertThat(after.heapBytes()).as("live heap").isLessThan(before.heapBytes() + HEAP_SLACK_BYTES);
            assertThat(after.sessions()).as("container sessions").isLessThanOrEqualTo(before.sessions());
            assertThat(after.descriptors()).as("file descriptors").isLessThanOrEqualTo(before.descriptors());
        }
    }

    private static void soak(Fleet fleet, int seconds) {
        Load datagrams = fleet.reports("UDP", 250, seconds);
        Load stream = fleet.reports("TCP", 250, seconds);
        Load requests = fleet.load(
                "UDP",
                5,
                seconds,
                i -> new Load.Shot(
                        Fleet.CONTROL.impu(),
                        Body.multipart(
                                Body.targets(
                                        fleet.radios.get(i % 5000).mcId(),
                                        fleet.radios.get((i + 2500) % 5000).mcId(),
                                        "sip:unit-" + i + "@mc.b.test"),
                                Body.request("mcptt", "r" + i, true))));
        int lost = 0;
        for (int connection = 0; connection < seconds; connection++) {
            lost += 5 - fleet.reports("TCP", 5, 1).finish().accepted();
        }
        System.out.printf(
                "UDP: %s%nTCP: %s%nrequests: %s%n%d short connections: %d reports not accepted%n",
                datagrams.finish(), stream.finish(), requests.finish(), seconds, lost);
    }
}
