package org.mcxloc.itests.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.itests.support.Vitals;

class ReplacementIT {
    private static final User ENGINE = User.radio("engine-1");

    /** Each is used by those after it, which must not be what lets go of it. */
    private static final List<String> CORE = List.of("model", "xml", "settings", "store-sqlite", "procedures", "sip");

    @Test
    void everyRequestIsAnsweredWhileTheCoreBundlesAreReplacedAndNoneStaysInMemory(@TempDir Path directory) {
        try (Testbed bed = new Testbed(directory)
                .users(ENGINE, Fleet.CONTROL)
                .write("areas.geojson", "{\"type\": \"FeatureCollection\", \"features\": []}")
                .start()) {
            bed.report(ENGINE, "mcptt", 48.1, 2.1);
            assertServes(bed);
            Vitals base = new Vitals(bed);

            Load.Shot report = new Load.Shot(ENGINE.impu(), Body.report("mcptt", 48.1, 2.1));
            Load load = Load.start(bed.address(), "UDP", 100, Duration.ofMinutes(5), i -> report);
            Replacer replacer = new Replacer(bed);
            for (String name : CORE) {
                replacer.replace(name);
                assertServes(bed);
            }
            Tally tally = load.stop();

            assertThat(tally.accepted() + tally.deferred()).as("%s", tally).isEqualTo(tally.total());
            await().atMost(SipPeer.PATIENCE).untilAsserted(() -> {
                Vitals now = new Vitals(bed);
                assertThat(now.bundleLoaders()).as("class loaders").isEqualTo(base.bundleLoaders());
                assertThat(now.bundles()).as("bundles").isEqualTo(base.bundles());
            });
        }
    }

    private static void assertServes(Testbed bed) {
        bed.ask(Fleet.CONTROL, "mcptt", ENGINE);
        assertThat(bed.core().take(Fleet.CONTROL.impu()).element("latitude"))
                .isEqualTo(Integer.toString(Body.latitudeCode(48.1)));
    }
}
