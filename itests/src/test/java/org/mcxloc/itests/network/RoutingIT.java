package org.mcxloc.itests.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.itests.network.Documents.answer;
import static org.mcxloc.itests.network.Documents.areaUpdate;
import static org.mcxloc.itests.network.Documents.assertPosition;
import static org.mcxloc.itests.network.Documents.assertStatus;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** Where messages go and by which transport. There is no outbound proxy, so each radio is a next hop of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RoutingIT {
    private static final User CONTROL = User.dispatcher("control");
    private static final List<User> FLEET =
            IntStream.range(0, 200).mapToObj(i -> User.radio("unit-" + i)).toList();

    private static Testbed bed;

    @BeforeAll
    static void start(@TempDir Path directory) {
        bed = new Testbed(directory)
                .set("outboundProxy", null)
                .set("maxPending", "100")
                .set("waitSeconds", "60")
                .option("-Dmcxloc.sip.connectSeconds=1")
                .users(Stream.concat(Stream.of(CONTROL), FLEET.stream()).toList())
                .start();
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    @Test
    void aMessageGoesWhereItsUserLastSentFrom() {
        User unit = FLEET.get(0);
        try (SipPeer before = radio(unit);
                SipPeer after = radio(unit)) {
            refresh(unit);
            assertStatus(after.send(message(after, unit, answer("mcptt", after.take(unit.impu()), 7, 8))), 200);
            assertPosition(bed.core().take(CONTROL.impu()), 7, 8);
            assertThat(before.poll(request -> true, Duration.ZERO)).isEmpty();
        }
    }

    @Test
    void aRadioOnTcpIsReachedOverItsOwnConnection() throws IOException {
        User unit = FLEET.get(1);
        try (SipPeer radio = new SipPeer("127.0.0.1", bed.address())) {
            radio.refuseTcp();
            assertStatus(radio.send(SipPeer.over("TCP", message(radio, unit, Body.report("mcptt", 1, 1)))), 200);
            configure(unit);
            assertThat(radio.take(unit.impu()).header("Via")).contains("/TCP");
        }
    }

    @Test
    void onlyWhatIsOver1300BytesGoesByTcp() {
        User unit = FLEET.get(2);
        bed.report(unit, "mcptt", 1, 1);
        Set<Boolean> overTcp = new HashSet<>();
        try (SipPeer desk = new SipPeer("127.0.0.1", bed.address())) {
            // An ampersand takes five bytes, so that the longest RequestId carries the report well past the limit.
            for (int length = 1; length < 200; length += 3) {
                Body request = Body.request("mcptt", "&amp;".repeat(length), false);
                assertStatus(desk.send(message(desk, CONTROL, Body.targets(unit.mcId()), request)), 200);
                SipText report = desk.take(CONTROL.impu());
                boolean tcp = report.header("Via").contains("/TCP");
                overTcp.add(tcp);
                assertThat(report.bytes().length).isBetween(tcp ? 1200 : 0, tcp ? 9999 : 1300);
            }
        }
        assertThat(overTcp).hasSize(2);
    }

    @Test
    void aLargeMessageFallsBackToUdpWhenTcpIsRefused() throws IOException {
        User unit = FLEET.get(3);
        try (SipPeer radio = radio(unit)) {
            radio.refuseTcp();
            configure(unit);
            assertLargeDatagram(radio.take(unit.impu()));
        }
    }

    @Test
    void aLargeMessageFallsBackToUdpWhenAFirewallSwallowsTheConnect() throws IOException {
        User unit = FLEET.get(4);
        List<Socket> fillers = new ArrayList<>();
        try (SipPeer radio = radio(unit);
                ServerSocket deaf = new ServerSocket()) {
            radio.refuseTcp();
            deaf.setReuseAddress(true);
            await().ignoreExceptions().untilAsserted(() -> deaf.bind(radio.address(), 1));
            // Once the queue of a listener that never accepts is full, the system ignores further attempts.
            assertThatExceptionOfType(SocketTimeoutException.class).isThrownBy(() -> {
                while (fillers.size() < 20) {
                    fillers.add(0, new Socket());
                    fillers.get(0).connect(radio.address(), 200);
                }
            });
            configure(unit);
            assertLargeDatagram(radio.take(unit.impu()));
        } finally {
            for (Socket filler : fillers) {
                filler.close();
            }
        }
    }

    @Test
    void aListLongerThanTheRoomIsAnsweredInFull() {
        List<User> units = FLEET.subList(10, FLEET.size());
        units.forEach(unit -> bed.report(unit, "mcdata", 1, 1));
        bed.ask(CONTROL, "mcdata", units.toArray(User[]::new));
        assertThat(units.stream().map(unit -> bed.core().take(CONTROL.impu()).element("mcdata-reporting-uri")))
                .containsExactlyInAnyOrderElementsOf(
                        units.stream().map(User::mcId).toList());
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void stoppingAnswersAWaitingRequestWithTheLastPosition() {
        User unit = FLEET.get(5);
        try (SipPeer radio = radio(unit)) {
            refresh(unit);
            radio.take(unit.impu());
            bed.server().close();
            assertPosition(bed.core().take(CONTROL.impu()), 1, 1);
        }
    }

    /** A radio that has reported once, from a port of its own. */
    private static SipPeer radio(User user) {
        SipPeer radio = new SipPeer("127.0.0.1", bed.address());
        assertStatus(radio.send(message(radio, user, Body.report("mcptt", 1, 1))), 200);
        return radio;
    }

    private static SipText message(SipPeer from, User user, Body... parts) {
        return from.request("MESSAGE", Testbed.PSI, user.impu()).with(Body.multipart(parts));
    }

    private static void refresh(User target) {
        assertStatus(bed.send(CONTROL, "mcptt", Body.targets(target.mcId()), Body.request("mcptt", "r1", true)), 200);
    }

    private static void configure(User target) {
        assertStatus(bed.send(CONTROL, "mcptt", Body.targets(target.mcId()), areaUpdate("mcptt", "bay", 35, 139)), 200);
    }

    private static void assertLargeDatagram(SipText message) {
        assertThat(message.header("Via")).contains("/UDP");
        assertThat(message.bytes()).hasSizeGreaterThan(1300);
    }
}
