package org.mcxloc.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.client.Timeline.fix;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.Trigger;

/** TS 24.379 F.3.3, bullet 3 m and its NOTE 1. */
class AdaptiveTriggerTest {
    /** Watches from 10 s, looks again after 5 s, and reports at 10 + 5 + 45 s whatever happens. */
    private static final Trigger.Pace NORMAL = pace(10, OptionalInt.of(100), 5, 45);

    private static Trigger.Pace pace(int minPeriod, OptionalInt metres, int persistence, int additional) {
        return new Trigger.Pace(
                Duration.ofSeconds(minPeriod), metres, Duration.ofSeconds(persistence), Duration.ofSeconds(additional));
    }

    private static Timeline paced(Trigger.Pace normal, Trigger.Pace inactive) {
        return Timeline.of(1, new Trigger.Adaptive("a", normal, Optional.ofNullable(inactive)))
                .at(0, fix(0, 0));
    }

    @Test
    void aClientThatStaysReportsAtTheSumOfTheThreeTimes() {
        assertThat(paced(NORMAL, null).until(130)).containsExactly("60 a", "120 a");
    }

    @Test
    void anEarlyMoveWaitsForMinPeriodAndThenPersistence() {
        assertThat(paced(NORMAL, null).at(2, fix(500, 0)).until(80)).containsExactly("15 a", "75 a");
    }

    @Test
    void aLaterMoveWaitsForPersistenceAlone() {
        assertThat(paced(NORMAL, null).at(30, fix(150, 0)).until(59)).containsExactly("35 a");
    }

    @Test
    void aMoveThatDoesNotPersistIsForgotten() {
        assertThat(paced(NORMAL, null)
                        .at(20, fix(150, 0))
                        .at(23, fix(50, 0))
                        .at(40, fix(150, 0))
                        .until(59))
                .containsExactly("45 a");
    }

    @Test
    void onlyThePositionAtTheEndOfPersistenceCounts() {
        assertThat(paced(NORMAL, null)
                        .at(20, fix(150, 0))
                        .at(22, fix(50, 0))
                        .at(24, fix(150, 0))
                        .until(59))
                .containsExactly("25 a");
    }

    @Test
    void theTimeLimitCutsPersistenceShort() {
        assertThat(paced(NORMAL, null).at(58, fix(150, 0)).until(100)).containsExactly("60 a");
    }

    @Test
    void withNoPersistenceAMoveReportsAtOnce() {
        assertThat(paced(pace(0, OptionalInt.of(100), 0, 60), null)
                        .at(7, fix(150, 0))
                        .until(60))
                .containsExactly("7 a");
    }

    @Test
    void withNoMinDistanceOnlyTimeCounts() {
        assertThat(paced(pace(10, OptionalInt.empty(), 0, 1), null)
                        .at(1, fix(9000, 0))
                        .until(22))
                .containsExactly("11 a", "22 a");
    }

    @Test
    void rrcInactiveHasItsOwnPace() {
        Timeline line = paced(NORMAL, pace(100, OptionalInt.of(1000), 20, 180))
                .at(1, engine -> engine.rrcInactive(true))
                .at(50, fix(500, 0))
                .at(150, fix(1200, 0))
                .at(500, engine -> engine.rrcInactive(false));
        assertThat(line.until(540)).containsExactly("170 a", "470 a", "530 a");
    }

    @Test
    void withNoPaceOfItsOwnRrcInactiveChangesNothing() {
        assertThat(paced(NORMAL, null).at(1, engine -> engine.rrcInactive(true)).until(60))
                .containsExactly("60 a");
    }

    @Test
    void anyReportMovesTheOrigin() {
        assertThat(paced(NORMAL, null).at(20, fix(150, 0)).asked(22, "r").until(90))
                .containsExactly("22 answers:r", "82 a");
    }
}
