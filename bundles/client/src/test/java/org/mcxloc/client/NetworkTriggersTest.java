package org.mcxloc.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.client.Timeline.served;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.Trigger.Direction;
import org.mcxloc.model.Trigger.Subject;

/** TS 24.379 F.3.3, bullets 3 a to e and j to l. */
class NetworkTriggersTest {
    static NetworkId id(Kind kind, int number) {
        IntFunction<String> bits = width ->
                "00101" + "0" + Long.toBinaryString(1L << width | number).substring(1);
        return new NetworkId(
                kind,
                switch (kind) {
                    case ECGI -> bits.apply(28);
                    case NCGI -> bits.apply(36);
                    case TRACKING_AREA -> bits.apply(16);
                    case PLMN, NR_TRACKING_AREA, MBS_AREA -> "00100" + number;
                    case MBMS_SERVICE_AREA, MBSFN_AREA -> "" + number;
                });
    }

    private static Timeline watching(NetworkId where, Subject subject) {
        return Timeline.of(
                1,
                new Trigger.AnyChange("any", subject),
                new Trigger.Network("in", Direction.ENTER, where),
                new Trigger.Network("out", Direction.EXIT, where));
    }

    @ParameterizedTest
    @CsvSource({
        "ECGI, CELL",
        "NCGI, CELL",
        "TRACKING_AREA, TRACKING_AREA",
        "NR_TRACKING_AREA, NR_TRACKING_AREA",
        "PLMN, PLMN",
        "MBMS_SERVICE_AREA, MBMS_SERVICE_AREA",
        "MBSFN_AREA, MBSFN_AREA",
        "MBS_AREA, MBS_AREA"
    })
    void anyEnterAndExitFireOnTheirOwnChanges(Kind kind, Subject subject) {
        Timeline line = watching(id(kind, 2), subject)
                .at(10, served(id(kind, 1)))
                .at(20, served(id(kind, 2)))
                .at(30, served(id(kind, 2)))
                .at(40, served(id(kind, 3)))
                .at(50, served(id(kind, 1)));
        assertThat(line.until(60)).containsExactly("20 any in", "40 any out", "50 any");
    }

    @Test
    void aChangeOfCellIsNoChangeOfAnythingElse() {
        Trigger[] all = Stream.of(Subject.values())
                .map(each -> new Trigger.AnyChange(each.name(), each))
                .toArray(Trigger[]::new);
        NetworkId area = id(Kind.TRACKING_AREA, 1);
        assertThat(Timeline.of(1, all)
                        .at(10, served(id(Kind.ECGI, 1), area))
                        .at(20, served(id(Kind.ECGI, 2), area))
                        .until(30))
                .containsExactly("20 CELL");
    }

    @Test
    void startingInACellIsNotEnteringItAndLosingCoverageIsNotLeavingIt() {
        NetworkId cell = id(Kind.ECGI, 1);
        Timeline line = watching(cell, Subject.CELL)
                .at(10, served(cell))
                .at(20, Location.NONE)
                .at(30, served(cell))
                .at(40, Location.NONE)
                .at(50, served(id(Kind.ECGI, 2)));
        assertThat(line.until(60)).containsExactly("50 any out");
    }

    @Test
    void aCellTellsItsNetwork() {
        NetworkId abroad = new NetworkId(Kind.ECGI, "262001" + "0".repeat(28));
        assertThat(watching(new NetworkId(Kind.PLMN, "262001"), Subject.PLMN)
                        .at(10, served(id(Kind.ECGI, 1)))
                        .at(20, served(abroad))
                        .until(30))
                .containsExactly("20 any in");
    }

    @Test
    void movingToOrFromA5gTrackingAreaIsAChange() {
        Location lte = served(id(Kind.ECGI, 1));
        NetworkId area = id(Kind.NR_TRACKING_AREA, 1);
        assertThat(watching(area, Subject.NR_TRACKING_AREA)
                        .at(10, lte)
                        .at(20, served(id(Kind.NCGI, 1), area))
                        .at(30, lte)
                        .until(40))
                .containsExactly("20 any in", "30 any out");
    }

    @Test
    void aChangeOfRadioAccessNamesItsTypeOnlyWhenTheDeviceDoes() {
        Timeline line = Timeline.of(1, new Trigger.AnyChange("rat", Subject.RAT))
                .at(10, served(id(Kind.ECGI, 1)))
                .at(15, served(id(Kind.ECGI, 1), id(Kind.NCGI, 1)))
                .at(20, engine -> engine.switched(InterRatChange.MBMS_TO_NR_MBS))
                .at(30, served(id(Kind.NCGI, 1)));
        assertThat(line.until(40)).containsExactly("20 rat", "30 rat");
        assertThat(line.reports)
                .extracting(report -> report.location().interRatChange().orElse(null))
                .containsExactly(InterRatChange.MBMS_TO_NR_MBS, null);
    }
}
