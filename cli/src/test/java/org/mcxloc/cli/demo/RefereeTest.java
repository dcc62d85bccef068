package org.mcxloc.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mcxloc.cli.simulate.Radio;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.Report;

/** The demo's verdict is worth something only if wrong answers fail it. */
class RefereeTest {
    private static final Instant ASKED = Instant.parse("2026-03-14T08:00:00Z");
    private static final Radio RADIO = Town.CURIOUS;

    private static List<String> faults(Radio about, Radio placedAs, Instant measured, boolean emergency) {
        Location location =
                Location.of(Coordinate.of(placedAs.route().pointAt(measured))).withTimestamp(measured);
        Referee referee = new Referee();
        referee.judge(
                Map.of(
                        about.member().id(),
                        new Report(emergency, Optional.empty(), List.of(), Optional.empty(), location)),
                List.of(RADIO),
                ASKED,
                Set.of());
        return referee.faults();
    }

    @Test
    void onlyTheTrueAndFreshPositionOfAnExpectedRadioPasses() {
        assertThat(faults(RADIO, RADIO, ASKED, false)).isEmpty();
        assertThat(faults(RADIO, Town.IN_TROUBLE, ASKED, false)).containsExactly("the position of engine-1 was wrong");
        assertThat(faults(RADIO, RADIO, ASKED.minusSeconds(60), false))
                .containsExactly("the position of engine-1 was stale");
        assertThat(faults(RADIO, RADIO, ASKED, true)).containsExactly("the emergency state of engine-1 was wrong");
        assertThat(faults(Town.UNDERCOVER, Town.UNDERCOVER, ASKED, false))
                .containsExactly(
                        "there was no answer about engine-1", "there should have been no answer about detective-1");
    }
}
