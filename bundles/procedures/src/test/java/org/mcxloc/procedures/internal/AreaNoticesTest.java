package org.mcxloc.procedures.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Point;
import org.mcxloc.procedures.port.Outbound;

class AreaNoticesTest extends Rig {
    private static final AreaNotice ENTERED = new AreaNotice(Optional.empty(), true);
    private static final AreaNotice LEFT = new AreaNotice(Optional.empty(), false);

    @BeforeEach
    void addAreas() {
        areas(
                circle(DEPOT, 1000, "'id':'smoke','kind':'emergency-alert','innerBorder':50,'outerBorder':50"),
                circle(north(1800), 1000, "'id':'gas','kind':'emergency-alert'"),
                circle(AWAY, 1000, "'id':'yard','kind':'group','group':'" + CREW + "'"));
    }

    /** A degree of latitude is 111,190 m at 48 degrees. */
    private static Point north(int metres) {
        return Point.ofDegrees(DEPOT.latitude() + metres / 111_190.0, DEPOT.longitude());
    }

    private List<AreaNotice> noticesAt(String name, Point point) {
        report(name, point);
        List<Wire.Message> sent = new ArrayList<>();
        wire.sent.drainTo(sent);
        return sent.stream()
                .map(message -> message.info().notice().orElseThrow())
                .toList();
    }

    @Test
    void bordersKeepAClientOnTheEdgeFromFlapping() {
        assertThat(noticesAt("engine", north(-980))).isEmpty();
        assertThat(noticesAt("engine", north(-900))).containsExactly(ENTERED);
        assertThat(noticesAt("engine", north(-1020))).isEmpty();
        assertThat(noticesAt("engine", north(-900))).isEmpty();
        assertThat(noticesAt("engine", north(-1100))).containsExactly(LEFT);
        assertThat(noticesAt("engine", north(-1100))).isEmpty();
    }

    @Test
    void leftIsNotToldWhileStillInsideAnotherAlertArea() {
        assertThat(noticesAt("engine", DEPOT)).containsExactly(ENTERED);
        assertThat(noticesAt("engine", north(900))).containsExactly(ENTERED);
        assertThat(noticesAt("engine", north(1800))).isEmpty();
        assertThat(noticesAt("engine", north(5000))).containsExactly(LEFT);
    }

    @Test
    void aGroupsAreaConcernsItsMembersOnly() {
        user("visitor", "", "report", "");
        assertThat(noticesAt("visitor", AWAY)).isEmpty();
        assertThat(noticesAt("engine", AWAY)).containsExactly(new AreaNotice(Optional.of(new GroupId(CREW)), true));
    }

    @Test
    void aNoticeIsRepeatedUntilConfirmedButNotWhileUnderWay() {
        wire.answer = null;
        report("engine", DEPOT);
        Wire.Message first = wire.take(Outbound.Kind.NOTICE);
        assertThat(noticesAt("engine", DEPOT)).isEmpty();
        first.confirmed().complete(false);
        wire.answer = true;
        assertThat(noticesAt("engine", DEPOT)).containsExactly(ENTERED);
        assertThat(noticesAt("engine", DEPOT)).isEmpty();
    }

    @Test
    void aRestartRepeatsOnlyWhatWasUnconfirmed() throws InterruptedException {
        noticesAt("ladder", DEPOT);
        wire.answer = null;
        noticesAt("engine", DEPOT);
        function.close();
        pass(Duration.ofSeconds(3));
        function = newFunction();
        assertThat(noticesAt("ladder", DEPOT)).isEmpty();
        assertThat(noticesAt("engine", DEPOT)).containsExactly(ENTERED);
    }

    @Test
    void aLateReportMovesNobody() {
        noticesAt("engine", DEPOT);
        report("engine", reportOf(at(north(9000)).withTimestamp(clock.instant().minusSeconds(60))));
        assertQuiet();
    }

    @Test
    void aNoticeThatArrivesAfterItsOppositeIsCorrected() {
        wire.answer = null;
        report("engine", DEPOT);
        Wire.Message delayed = wire.take(Outbound.Kind.NOTICE);
        wire.answer = true;
        assertThat(noticesAt("engine", north(9000))).containsExactly(LEFT);
        delayed.confirmed().complete(true);
        assertThat(noticesAt("engine", north(9000))).containsExactly(LEFT);
        assertThat(noticesAt("engine", north(9000))).isEmpty();
    }
}
