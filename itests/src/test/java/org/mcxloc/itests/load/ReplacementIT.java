package org.mcxloc.itests.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

class ReplacementIT {
    @Test
    void everyRequestIsAnsweredWhileTheCoreBundlesAreReplaced(@TempDir Path directory) {
        User engine = User.radio("engine-1");
        try (Testbed bed = new Testbed(directory).users(engine, Fleet.CONTROL).start()) {
            Load.Shot report = new Load.Shot(engine.impu(), Body.report("mcptt", 48.1, 2.1));
            Load load = Load.start(bed.address(), "UDP", 100, Duration.ofMinutes(5), i -> report);
            List.of("sip", "procedures", "store-sqlite", "model").forEach(new Replacer(bed)::replace);
            Tally tally = load.stop();

            assertThat(tally.accepted() + tally.deferred()).as("%s", tally).isEqualTo(tally.total());
            bed.ask(Fleet.CONTROL, "mcptt", engine);
            assertThat(bed.core().take(Fleet.CONTROL.impu()).element("latitude"))
                    .isEqualTo(Integer.toString(Body.latitudeCode(48.1)));
        }
    }
}
