package org.mcxloc.procedures.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.audit.AuditEntry.Outcome.DISCLOSED;
import static org.mcxloc.audit.AuditEntry.Outcome.REFUSED;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.wire.Info;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.procedures.port.Outbound.Kind;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.store.Device;

class RequestsTest extends Rig {
    private static final Request REFRESH = new Request("r", true, Optional.empty());

    @Test
    void refusalsComeInTheOrderOfTheClause() {
        assertRefused(Refusal.USER_UNKNOWN, () -> ask("nobody"));
        assertRefused(Refusal.INVALID_TARGET_LIST, () -> ask("engine"));
        assertRefused(Refusal.MAY_NOT_REQUEST, () -> ask("engine", "ladder"));
        assertThat(audited).extracting(AuditEntry::outcome).containsExactly(REFUSED, REFUSED, REFUSED);
    }

    @Test
    void aTargetWithoutConsentIsNotAskedAndTheRestIsServed() {
        report("covert", DEPOT);
        report("engine", AWAY);
        ask("control", "covert", "unknown", "engine");
        Report report = wire.take(Kind.REPORT).report();
        assertThat(report.reportingUser()).contains(id("engine"));
        assertThat(report.location().point()).contains(AWAY);
        assertQuiet();
        assertThat(outcomesAbout("covert")).containsExactly(REFUSED);
        assertThat(outcomesAbout("engine")).containsExactly(DISCLOSED);
    }

    @Test
    void aStalePositionIsRefreshedOnceForTwoRequesters() {
        report("engine", AWAY);
        pass(Duration.ofSeconds(31));
        ask("control", "engine");
        assertThat(wire.take(Kind.REQUEST).info()).isEqualTo(Info.to(id("engine")));
        ask("deputy", "engine");
        await().until(() -> function.status().pending() == 2);
        report("engine", DEPOT);
        assertThat(List.of(wire.take(Kind.REPORT), wire.take(Kind.REPORT)))
                .allSatisfy(message ->
                        assertThat(message.report().location().point()).contains(DEPOT))
                .extracting(Wire.Message::to)
                .containsExactlyInAnyOrder(impu("control").uri(), impu("deputy").uri());
        assertQuiet();
    }

    @Test
    void aSilentClientYieldsItsLastPositionWithItsOwnTime() {
        set("waitSeconds", "1");
        Instant measured = clock.instant().minusSeconds(300).truncatedTo(ChronoUnit.SECONDS);
        report("engine", reportOf(at(DEPOT).withTimestamp(measured)));
        ask("control", "engine");
        wire.take(Kind.REQUEST);
        assertThat(wire.take(Kind.REPORT).report().location().timestamp()).contains(measured);
    }

    @Test
    void anUnreachableClientYieldsItsLastPositionAtOnce() {
        report("engine", DEPOT);
        wire.answer = false;
        ask("control", REFRESH, "engine");
        wire.take(Kind.REQUEST);
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(DEPOT);
    }

    @Test
    void anAnswerWithNoFixYieldsTheLastPosition() {
        report("engine", DEPOT);
        ask("control", REFRESH, "engine");
        String requestId = wire.take(Kind.REQUEST).document(Request.class).requestId();
        report("engine", new Report(true, Optional.of(requestId), List.of(), Optional.empty(), Location.NONE));
        Report report = wire.take(Kind.REPORT).report();
        assertThat(report.location().point()).contains(DEPOT);
        assertThat(report.emergency()).isTrue();
    }

    @Test
    void aBufferedReportDoesNotEndTheWaitForAFreshOne() {
        ask("control", REFRESH, "engine");
        wire.take(Kind.REQUEST);
        report("engine", reportOf(at(AWAY).withTimestamp(clock.instant().minusSeconds(600))));
        report("engine", DEPOT);
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(DEPOT);
    }

    @Test
    void aTimeInTheFutureCannotPinAPosition() {
        report("engine", reportOf(at(AWAY).withTimestamp(clock.instant().plus(Duration.ofDays(1)))));
        report("engine", DEPOT);
        report("engine", reportOf(at(AWAY).withTimestamp(clock.instant().minusSeconds(10))));
        ask("control", "engine");
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(DEPOT);
    }

    @Test
    void aPositionFromBeforeTheClockWasSetBackIsStale() {
        report("engine", AWAY);
        pass(Duration.ofHours(-2));
        ask("control", "engine");
        wire.take(Kind.REQUEST);
        report("engine", DEPOT);
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(DEPOT);
    }

    @Test
    void consentWithdrawnDuringTheWaitStopsTheAnswer() {
        ask("control", "engine");
        wire.take(Kind.REQUEST);
        user("engine", CREW, "report", "nobody");
        report("engine", DEPOT);
        assertQuiet();
        assertThat(outcomesAbout("engine")).containsExactly(REFUSED);
    }

    @Test
    void consentWithdrawnWhileTheAnswerQueuesStopsIt() {
        report("engine", DEPOT);
        CompletableFuture<Void> turn = new CompletableFuture<>();
        wire.turn = turn;
        ask("control", "engine");
        await().until(() -> wire.queued.get() == 1);
        user("engine", CREW, "report", "nobody");
        turn.complete(null);
        assertQuiet();
    }

    @Test
    void aRightLostDuringTheWaitStopsTheAnswer() {
        ask("control", "engine");
        wire.take(Kind.REQUEST);
        user("control", CREW, "report", "");
        report("engine", DEPOT);
        assertQuiet();
    }

    @Test
    void anAnswerNeverReachesADeviceThatHasChangedHands() {
        ask("control", "engine");
        wire.take(Kind.REQUEST);
        row(id("control"), "", CREW, "report request", "");
        row(id("visitor"), impu("control").uri(), "", "report", "");
        report("engine", DEPOT);
        assertQuiet();
    }

    @Test
    void nothingIsDisclosedThatCannotBeAudited() {
        ask("control", "engine");
        wire.take(Kind.REQUEST);
        auditFails = true;
        report("engine", DEPOT);
        assertQuiet();
        assertRefused(Refusal.UNAVAILABLE, () -> ask("control", "engine"));
    }

    @Test
    void aCellAloneIsNeitherInsideNorOutside() {
        areas(circle(DEPOT, 500, "'id':'depot'"));
        report("ladder", AWAY);
        report(
                "engine",
                reportOf(new Location(
                        Optional.empty(),
                        List.of(new NetworkId(NetworkId.Kind.MBSFN_AREA, "7")),
                        List.of(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty())));
        ask("control", new Request("r", false, Optional.of(new LocationFilter("depot", false))), "engine", "ladder");
        assertThat(wire.take(Kind.REPORT).report().reportingUser()).contains(id("ladder"));
        ask("control", new Request("r", false, Optional.of(new LocationFilter("depot", true))), "engine", "ladder");
        ask("control", new Request("r", false, Optional.of(new LocationFilter("no-such-area", false))), "ladder");
        assertQuiet();
    }

    @Test
    void oneRequesterCannotTakeAllTheRoom() {
        set("maxPending", "100");
        wire.turn = new CompletableFuture<>();
        report("engine", DEPOT);
        for (int i = 0; i <= 25; i++) {
            ask("control", "engine");
        }
        assertRefused(Refusal.UNAVAILABLE, () -> ask("control", "engine"));
        ask("deputy", "engine");
        wire.turn.toCompletableFuture().complete(null);
    }

    @Test
    void stoppingAnswersThoseWhoWait() throws InterruptedException {
        report("engine", DEPOT);
        ask("control", REFRESH, "engine");
        wire.take(Kind.REQUEST);
        function.close();
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(DEPOT);
    }

    @Test
    void withoutAProxyAMessageGoesWhereTheDeviceLastSentFrom() {
        set("outboundProxy", null);
        report("engine", DEPOT);
        ask("control", REFRESH, "engine");
        assertThat(wire.take(Kind.REQUEST).envelope().to())
                .isEqualTo(new Outbound.ToClient(
                        id("engine"), new Device(impu("engine"), Optional.of("sip:127.0.0.1:6000;transport=udp"))));
    }

    @Test
    void theOnlyDevicesOldFixEndsTheWait() {
        ask("control", REFRESH, "engine");
        String requestId = wire.take(Kind.REQUEST).document(Request.class).requestId();
        Location old = at(AWAY).withTimestamp(clock.instant().minusSeconds(600));
        report("engine", new Report(false, Optional.of(requestId), List.of(), Optional.empty(), old));
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(AWAY);
    }

    @Test
    void anAnswerIsJudgedOnWhatIsStoredWhenItGoes() {
        ask("control", REFRESH, "engine");
        wire.take(Kind.REQUEST);
        var awaitingItsResponse = get(function.report(sender("engine"), reportOf(at(AWAY))));
        report("engine", DEPOT);
        awaitingItsResponse.afterwards().run();
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(DEPOT);
    }
}
