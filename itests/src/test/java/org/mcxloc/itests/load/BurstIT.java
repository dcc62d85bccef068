package org.mcxloc.itests.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Testbed;

/** Every radio reports at once to a server that has just started, with a heap of 256 MB. */
class BurstIT {
    private static final Body EMERGENCY = Body.emergencyReport("mcptt", 48.1, 2.1);

    @Test
    void aColdServerAnswersABurstTakesItsEmergenciesAndClosesAnIdleConnection() throws IOException {
        try (Fleet fleet = new Fleet(2000)) {
            Testbed bed = fleet.bed
                    .environment("MCXLOC_HEAP", "256m")
                    .option("-Dmcxloc.sip.idleSeconds=3")
                    .start();
            Socket idle = bed.core().connect();

            Load burst = fleet.reports("UDP", 3000, 2);
            Tally emergencies = fleet.load(
                            "UDP", 10, 2, i -> new Load.Shot(fleet.report(i).impu(), EMERGENCY))
                    .finish();
            Tally reports = burst.finish();

            assertThat(reports.accepted() + reports.deferred())
                    .as("%s", reports)
                    .isEqualTo(reports.total());
            assertThat(emergencies.accepted()).as("%s", emergencies).isEqualTo(emergencies.total());
            bed.report(fleet.radios.get(0), "mcptt", 48.1, 2.1);
            await().atMost(SipPeer.PATIENCE).until(idle::isClosed);
        }
    }
}
