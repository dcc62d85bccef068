package org.mcxloc.itests.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.itests.container.ProbeBed.message;
import static org.mcxloc.itests.container.ProbeBed.order;
import static org.mcxloc.itests.support.SipPeer.PATIENCE;
import static org.mcxloc.itests.support.SipPeer.over;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;

/** What the container does with messages on their way to and from the SIP bundle. */
class TransportIT {
    private static final String SECRET = "position-4032376";
    private static Testbed bed;
    private static SipPeer core;

    @BeforeAll
    static void start(@TempDir Path directory) {
        bed = ProbeBed.in(directory)
                .option("-Dmcxloc.sip.messageSeconds=2 -Dmcxloc.sip.connectSeconds=1 -Dmcxloc.sip.maxConnections=40")
                .start();
        core = bed.core();
    }

    @AfterAll
    static void stop() {
        try (Testbed running = bed) {
            assertThat(running.log()).doesNotContain(SECRET);
        }
    }

    private static Body text(int length) {
        return new Body("text/plain", SECRET + "x".repeat(length - SECRET.length()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OPTIONS",
                "REGISTER",
                "PUBLISH",
                "INVITE",
                "SUBSCRIBE",
                "NOTIFY",
                "INFO",
                "BYE",
                "UPDATE",
                "FROB"
            })
    void everyMethodReachesTheBundle(String method) {
        for (String transport : List.of("UDP", "TCP")) {
            SipText request = core.request(method, Testbed.PSI, "sip:scscf@ims.a.test");
            SipText response = core.send(over(transport, request));
            assertThat(response.header("Probe-Transport")).as("%s", response).isEqualTo(transport);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<sip:SELF;lr>",
                "<sip:mcx@SELF;lr;orig;directive=CONTINUE>, <sip:odi@127.0.0.9;lr>",
                "<sip:as.test;lr>"
            })
    void aRouteDoesNotDivertARequest(String route) {
        SipText request = core.request("MESSAGE", "tel:+15550100", "sip:engine-1@ims.a.test")
                .with(
                        "Route",
                        route.replace("SELF", "127.0.0.1:" + bed.address().getPort()));
        assertThat(core.send(request).header("Probe-Version")).isEqualTo("0.0.1");
    }

    @Test
    void theSourceIsThePacketsWhateverViaSaysAndWhoeverSendsNext() throws IOException {
        try (SipPeer other = new SipPeer("127.0.0.2", bed.address());
                DatagramSocket named = new DatagramSocket(new InetSocketAddress("127.0.0.3", 0))) {
            String via = "SIP/2.0/UDP 127.0.0.3:%d;maddr=127.0.0.3;received=127.0.0.3;branch=z9hG4bKforged";
            CompletableFuture<SipText> slow = other.sendAsync(message(other)
                    .with("Via", via.formatted(named.getLocalPort()))
                    .with("Probe", "delay 300"));
            IntStream.range(0, 10).forEach(i -> core.send(message(core)));

            assertThat(slow.join().header("Probe-Source"))
                    .isEqualTo("127.0.0.2:" + other.address().getPort());
            assertNothingReaches(named);
        }
    }

    @Test
    void aStrayResponseIsNotForwardedToItsNextVia() throws IOException {
        try (DatagramSocket named = new DatagramSocket(new InetSocketAddress("127.0.0.3", 0))) {
            String vias = "SIP/2.0/UDP 127.0.0.1:1;branch=z9hG4bKa, SIP/2.0/UDP 127.0.0.3:%d;branch=z9hG4bKb";
            core.sendDatagram(
                    message(core)
                            .with("Via", vias.formatted(named.getLocalPort()))
                            .response(200)
                            .bytes(),
                    bed.address());
            assertThat(core.send(message(core)).status()).isEqualTo(200);
            assertNothingReaches(named);
        }
    }

    private static void assertNothingReaches(DatagramSocket socket) throws IOException {
        socket.setSoTimeout(200);
        assertThatThrownBy(() -> socket.receive(new DatagramPacket(new byte[1], 1)))
                .isInstanceOf(SocketTimeoutException.class);
    }

    @Test
    void aCancelGets200OnlyIfItsRequestIsUnanswered() throws IOException {
        SipText invite = over("TCP", core.request("INVITE", Testbed.PSI, "sip:engine-1@ims.a.test"))
                .with("Contact", "<" + core.route() + ">")
                .with("Probe", "delay 5000");
        SipText cancel = new SipText(invite.startLine().replace("INVITE", "CANCEL"), invite.headers(), "")
                .with("CSeq", "1 CANCEL")
                .without("Contact")
                .without("Probe");
        assertThat(core.send(cancel).status()).as("RFC 3261 9.2").isEqualTo(481);

        try (Socket socket =
                new Socket(bed.address().getAddress(), bed.address().getPort())) {
            socket.setSoTimeout((int) SipPeer.PATIENCE.toMillis());
            SipPeer.write(socket, invite.bytes());
            SipPeer.write(socket, cancel.bytes());
            SipText response = SipText.read(socket.getInputStream());
            while (!response.header("CSeq").endsWith("CANCEL")) {
                response = SipText.read(socket.getInputStream());
            }
            assertThat(response.status()).isEqualTo(200);
        }
    }

    @Test
    void aRetransmissionGetsTheSameResponse() {
        SipText request = message(core);
        SipText first = core.send(request);
        assertThat(core.send(request)).isEqualTo(first);
        int served = Integer.parseInt(first.header("Probe-Served"));
        assertThat(core.send(message(core)).header("Probe-Served")).isEqualTo(Integer.toString(served + 1));
    }

    @Test
    void aRequestWithTheBranchOfAnotherIsAnsweredAndACopyIsNot() {
        SipText first = over("TCP", message(core)).with("Probe", "delay 1000");
        var unused = core.sendAsync(first);
        CompletableFuture<SipText> answerAfterCopy = core.sendAsync(first);

        SipText clash = core.send(message(core).with("Via", first.header("Via")));

        assertThat(clash.status()).isEqualTo(500);
        assertThat(clash.header("Warning")).contains("same branch");
        assertThat(answerAfterCopy.join().status()).isEqualTo(200);
    }

    @Test
    void anExpiresThatOverflowsAnIntIsKept() {
        SipText publish = core.request("PUBLISH", Testbed.PSI, "sip:engine-1@ims.a.test")
                .with("Event", "poc-settings")
                .with("Expires", "4294967295");
        assertThat(core.send(publish).header("Probe-Expires")).isEqualTo("4294967295");
    }

    @ParameterizedTest
    @CsvSource({"UDP, 64000, 200", "TCP, 2097152, 200", "TCP, 2097153, 413"})
    void largeBodiesPassUpToTheLimit(String transport, int length, int status) {
        SipText response = core.send(over(transport, message(core).with(text(length))));
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Probe-Length")).isEqualTo(status == 200 ? Integer.toString(length) : "");
        assertThat(core.send(over(transport, message(core))).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "UDP, From, <<",
        "TCP, To, <<",
        "UDP, CSeq, 1 INVITE",
        "TCP, CSeq, one",
        "UDP, Content-Length, 900",
        "UDP, Content-Length, -1"
    })
    void aMalformedRequestIsToldWhy(String transport, String header, String value) {
        SipText response =
                core.send(over(transport, message(core).with(text(100)).with(header, value)));
        assertThat(response.status()).isEqualTo(400);
        assertThat(response.header("Warning")).startsWith("399 ").contains(header);
        assertThat(core.send(over(transport, message(core))).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"UDP, 900, 200", "UDP, 1000, 413", "TCP, 7000, 413"})
    void headersThatWouldTakeLongToParseAreRefused(String transport, int values, int status) {
        SipText request = message(core).with("Contact", "<sip:a>,".repeat(values) + "<sip:a>");
        assertThat(core.send(over(transport, request)).status()).isEqualTo(status);
    }

    @Test
    void bodiesThatOneAddressNeverFinishesLeaveRoomForOthers() {
        try (SipPeer stranger = new SipPeer("127.0.0.6", bed.address())) {
            CompletableFuture<?>[] refusals = new CompletableFuture<?>[20];
            for (int i = 0; i < refusals.length; i++) {
                SipText request = over("TCP", message(stranger).with(text(1 << 20)));
                refusals[i] = stranger.responseTo(request);
                SipPeer.write(stranger.connect(), Arrays.copyOf(request.bytes(), 2000));
            }
            CompletableFuture.anyOf(refusals).join();
            assertThat(core.send(over("TCP", message(core).with(text(1 << 20)))).status())
                    .isEqualTo(200);
        }
    }

    @Test
    void aBundleThatThrowsYields500() {
        SipText response = core.send(message(core).with(text(100)).with("Probe", "throw"));
        assertThat(response.status()).isEqualTo(500);
        await().until(() -> bed.log().contains("IllegalStateException"));
    }

    @Test
    void aStreamKeepsItsPlaceThroughAnyChunksAndLineEnds() throws IOException {
        try (Socket socket = core.connect()) {
            int length = over("TCP", message(core).with(text(40))).bytes().length;
            for (int cut = 1; cut < length; cut += 7) {
                SipText request = over("TCP", message(core).with(text(40)));
                CompletableFuture<SipText> response = core.responseTo(request);
                SipPeer.write(socket, "\r\n".repeat(cut % 5).getBytes(UTF_8));
                SipPeer.write(socket, Arrays.copyOf(request.bytes(), cut));
                SipPeer.write(socket, Arrays.copyOfRange(request.bytes(), cut, length));
                assertThat(response.join().header("Probe-Length")).isEqualTo("40");
            }
        }
    }

    @Test
    void aReusedSourcePortGetsItsResponsesOnTheNewConnection() throws IOException {
        int port = 0;
        for (int i = 0; i < 50; i++) {
            try (Socket socket = new Socket()) {
                socket.setReuseAddress(true);
                socket.setSoLinger(true, 0);
                socket.setSoTimeout((int) PATIENCE.toMillis());
                socket.bind(new InetSocketAddress("127.0.0.4", port));
                socket.connect(bed.address());
                port = socket.getLocalPort();
                SipPeer.write(socket, over("TCP", message(core)).bytes());
                assertThat(SipText.read(socket.getInputStream()).status()).isEqualTo(200);
            }
        }
    }

    @Test
    void aSenderThatClosesItsOwnDirectionIsStillAnswered() throws IOException {
        SipText request = over("TCP", message(core).with("Probe", "delay 200"));
        CompletableFuture<SipText> response = core.responseTo(request);
        try (Socket socket = core.connect()) {
            SipPeer.write(socket, request.bytes());
            socket.shutdownOutput();
            assertThat(response.join().status()).isEqualTo(200);
            await().atMost(PATIENCE).until(socket::isClosed);
        }
    }

    @Test
    void aHalfSentMessageTimesOut() throws IOException {
        try (Socket socket = core.connect()) {
            SipPeer.write(socket, "MESSAGE sip:location@mc.a.test SIP/2.0\r\nVia:".getBytes(UTF_8));
            await().atMost(PATIENCE).until(socket::isClosed);
        }
    }

    @Test
    void anAddressWithTooManyConnectionsLosesItsOwn() throws IOException {
        try (SipPeer greedy = new SipPeer("127.0.0.5", bed.address());
                Socket ours = core.connect()) {
            List<Socket> theirs =
                    IntStream.range(0, 60).mapToObj(i -> greedy.connect()).toList();
            await().atMost(PATIENCE)
                    .until(() -> theirs.stream().filter(Socket::isClosed).count() >= 21);
            assertThat(ours.isClosed()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp", "tcp"})
    void whatTheBundleSendsArrivesWithoutContact(String transport) {
        try (SipPeer partner = new SipPeer("127.0.0.2", bed.address())) {
            SipText order = message(core).with("Probe", "send " + partner.route() + ";transport=" + transport);
            List<CompletableFuture<SipText>> results = IntStream.range(0, 50)
                    .mapToObj(i -> core.sendAsync(
                            message(core).with("Probe", order.header("Probe")).with(text(100))))
                    .toList();
            assertThat(results)
                    .allSatisfy(result ->
                            assertThat(result.join().header("Probe-Result")).isEqualTo("200"));
            SipText sent = partner.take("sip:radio@ims.a.test");
            assertThat(sent.header("Contact")).isEmpty();
            assertThat(sent.header("Via")).containsIgnoringCase("/" + transport);
            assertThat(sent.body()).isEqualTo(text(100).text());
        }
    }

    @Test
    void whatIsMeantForTlsIsNotSentInClearWhenTlsIsOff() {
        assertThat(order(core, "send " + core.route() + ";transport=tls")).isEqualTo("thrown");
    }

    @Test
    void aRefusedConnectionIsThrownToTheSender() throws IOException {
        try (SipPeer partner = new SipPeer("127.0.0.2", bed.address())) {
            partner.refuseTcp();
            assertThat(order(core, "send " + partner.route() + ";transport=tcp"))
                    .isEqualTo("thrown");
        }
    }

    @Test
    void aPartnerThatNeverAnswersTheConnectFailsAndDelaysNobodyElse() throws IOException {
        List<Socket> fillers = new ArrayList<>();
        // Once the queue of a listener that never accepts is full, the system ignores further attempts.
        try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            while (connects(deaf, fillers)) {
                assertThat(fillers).hasSizeLessThan(20);
            }
            String route = "send sip:127.0.0.1:" + deaf.getLocalPort() + ";transport=tcp";
            CompletableFuture<SipText> lost = core.sendAsync(message(core).with("Probe", route));
            assertThat(order(core, "send " + core.route() + ";transport=tcp")).isEqualTo("200");
            assertThat(lost.join().header("Probe-Result")).isEqualTo("503");
            assertThat(order(core, route)).isEqualTo("thrown");
        } finally {
            for (Socket filler : fillers) {
                filler.close();
            }
        }
    }

    private static boolean connects(ServerSocket listener, List<Socket> sockets) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        try {
            socket.connect(listener.getLocalSocketAddress(), 200);
            return true;
        } catch (SocketTimeoutException e) {
            return false;
        }
    }
}
