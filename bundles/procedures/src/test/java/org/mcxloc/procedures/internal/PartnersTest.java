package org.mcxloc.procedures.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.procedures.port.Order;
import org.mcxloc.procedures.port.Origin;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.procedures.port.Outbound.Kind;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.Sender;

class PartnersTest extends Rig {
    private static final Request REQUEST = new Request("1", false, Optional.empty());

    @BeforeEach
    void addPeers() {
        home.write("mcxloc.peer-b.cfg", "psi = sip:location@b.test", "domains = b.test", "sources = 127.0.0.2");
        home.write("mcxloc.peer-c.cfg", "psi = sip:location@c.test", "domains = c.test", "sources = 127.0.0.3");
        row(id("chief@b.test"), "", CREW, "request", "");
    }

    private Sender from(int host, Impu... asserted) {
        try {
            InetAddress source = InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) host});
            return get(function.asSender(
                    SERVICE,
                    new Origin(source, "sip:127.0.0.1", List.of(asserted)),
                    CompletableFuture::completedFuture));
        } catch (UnknownHostException e) {
            throw new AssertionError(e);
        }
    }

    private void answer(int host, String reportId, String about) {
        accept(function.report(
                from(host), new Report(false, Optional.of(reportId), List.of(), Optional.of(id(about)), at(AWAY))));
    }

    private void askAs(String requester, String... targets) {
        accept(function.request(
                from(2),
                new Order<>(
                        REQUEST,
                        Optional.of(id(requester)),
                        Stream.of(targets).map(Rig::id).toList())));
    }

    private String forwardedId() {
        return wire.take(Kind.REQUEST).document(Request.class).requestId();
    }

    @Test
    void aPeerIsKnownBySourceOrByTheCoresAssertion() {
        Impu psi = new Impu("sip:location@b.test");
        assertThat(from(2, impu("control")).name()).isEqualTo("peer b");
        assertThat(from(1, psi).name()).isEqualTo("peer b");
        assertThat(from(3, psi).name()).isEqualTo("peer c");
        assertRefused(Refusal.UNTRUSTED, () -> {
            set("trustedSources", "127.0.0.1");
            from(9, psi);
        });
    }

    @Test
    void twoRequestersWithOneRequestIdEachGetTheirOwnAnswerOnce() {
        ask("control", "unit@b.test");
        Wire.Message forwarded = wire.take(Kind.REQUEST);
        assertThat(forwarded.info().callingUser()).contains(id("control"));
        assertThat(((Outbound.ToPartner) forwarded.envelope().to()).onBehalfOf())
                .contains(impu("control"));
        ask("deputy", "unit@b.test");
        String second = forwardedId();

        answer(2, second, "unit@b.test");
        answer(2, second, "unit@b.test");
        Wire.Message returned = wire.take(Kind.REPORT);
        assertThat(returned.to()).isEqualTo(impu("deputy").uri());
        assertThat(returned.report().reportId()).contains("1");
        assertThat(returned.report().location().timestamp()).isPresent();
        assertQuiet();
    }

    @Test
    void aPeerAnswersOnlyForItsOwnUsersAndOnlyWhatWasAsked() {
        ask("control", "unit@b.test");
        String id = forwardedId();
        assertRefused(Refusal.UNTRUSTED, () -> answer(3, id, "unit@b.test"));
        assertRefused(Refusal.UNTRUSTED, () -> answer(2, id, "engine"));
        answer(2, id, "other@b.test");
        pass(Duration.ofSeconds(31));
        answer(2, id, "unit@b.test");
        assertQuiet();
    }

    @Test
    void aPeersRequestIsAnsweredToThePeerAndNeverForwardedOn() {
        report("engine", DEPOT);
        askAs("chief@b.test", "unit@c.test", "engine");
        assertThat(wire.take(Kind.REPORT).to()).isEqualTo("b");
        assertQuiet();
    }

    @Test
    void aPeerCannotAskAsOneOfOurUsers() {
        assertRefused(Refusal.UNTRUSTED, () -> askAs("control", "engine"));
    }

    @Test
    void anUnlistedPartnerUserSeesOnlyThoseWhoShareWithEveryone() {
        user("ladder", CREW, "report", "everyone");
        report("ladder", DEPOT);
        report("engine", DEPOT);
        askAs("guest@b.test", "engine", "ladder");
        assertThat(wire.take(Kind.REPORT).report().reportingUser()).contains(id("ladder"));
        assertQuiet();
    }

    @Test
    void aListedPartnerUserNeedsTheRight() {
        row(id("chief@b.test"), "", CREW, "report", "");
        assertRefused(Refusal.MAY_NOT_REQUEST, () -> askAs("chief@b.test", "engine"));
    }

    @Test
    void aSilentPartnerKeepsNothingInWork() {
        wire.answer = null;
        ask("control", "unit@b.test");
        wire.take(Kind.REQUEST);
        assertQuiet();
    }

    @Test
    void anOperatorsResolverChoosesThePartner() {
        plugins.setResolver(user -> Optional.of("c"));
        ask("control", "unit@b.test");
        assertThat(wire.take(Kind.REQUEST).to()).isEqualTo("c");
    }

    @Test
    void whatWaitsForOnePartnerHasABoundThatLeavesRoomForOthers() {
        set("maxPending", "100");
        set("maxTargets", "10");
        ask(
                "control",
                IntStream.range(0, 100).mapToObj(i -> "unit" + i + "@b.test").toArray(String[]::new));
        await().until(() -> function.status().pending() == 0);
        assertThat(wire.sent).hasSizeBetween(50, 70);
        String first = forwardedId();
        wire.sent.clear();

        ask("control", "unit@c.test");
        assertThat(wire.take(Kind.REQUEST).to()).isEqualTo("c");
        answer(2, first, "unit0@b.test");
        wire.take(Kind.REPORT);
        ask("control", "unit99@b.test");
        assertThat(wire.take(Kind.REQUEST).to()).isEqualTo("b");
    }
}
