package org.mcxloc.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.mcxloc.client.FakeServer.DEVICE;
import static org.mcxloc.client.FakeServer.PSI;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mcxloc.client.Transport.Message;
import org.mcxloc.client.Transport.Response;

/** The transport against plain sockets on loopback. */
class JainSipTransportTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int WAIT_MILLIS = 20_000;

    private ServerSocket stream;
    private DatagramSocket datagrams;
    private JainSipTransport transport;

    @BeforeEach
    void open() throws IOException {
        stream = new ServerSocket(0, 1, LOOPBACK);
        stream.setSoTimeout(WAIT_MILLIS);
        datagrams = new DatagramSocket(stream.getLocalPort(), LOOPBACK);
        datagrams.setSoTimeout(WAIT_MILLIS);
        transport = JainSipTransport.open(new InetSocketAddress(LOOPBACK, stream.getLocalPort()));
    }

    @AfterEach
    void close() throws IOException {
        transport.close();
        datagrams.close();
        stream.close();
    }

    @Test
    void theLargestExpiresSurvivesBothWays() throws Exception {
        CompletableFuture<Response> response = transport.send(new Message(
                "PUBLISH",
                DEVICE,
                PSI,
                Map.of("Expires", "4294967295", "Event", "poc-settings"),
                ByteBuffer.allocate(0)));
        String request = receive(datagrams);
        assertThat(request).startsWith("PUBLISH sip:location@mc.test SIP/2.0").contains("\r\nExpires: 4294967295\r\n");
        send(datagrams, ok(request, "Expires: 4294967295\r\nSIP-ETag: a1\r\n"));
        assertThat(response.get().headers())
                .containsEntry("expires", "4294967295")
                .containsEntry("sip-etag", "a1");
    }

    @Test
    void aLargeRequestGoesByTcp() throws Exception {
        CompletableFuture<Response> response = transport.send(message(1300));
        try (Socket connection = stream.accept()) {
            String request = new String(connection.getInputStream().readNBytes(1300), UTF_8);
            assertThat(request).contains("SIP/2.0/TCP");
            connection.getOutputStream().write(ok(request, "").getBytes(UTF_8));
            assertThat(response.get().status()).isEqualTo(200);
        }
    }

    @Test
    void aLargeRequestFallsBackToUdp() throws Exception {
        stream.close();
        CompletableFuture<Response> response = transport.send(message(1300));
        send(datagrams, ok(receive(datagrams), ""));
        assertThat(response.get().status()).isEqualTo(200);
    }

    @Test
    void theEstimateOfARequestsSizeIsNeverShort() throws Exception {
        assertThat(transport.send(message(500))).isNotDone();
        assertThat(receive(datagrams).length()).isLessThanOrEqualTo(JainMessages.sizeOf(message(500)));
    }

    @Test
    void requestsArriveByUdpAndTcpAtTheReceiverThatWantsThem() throws Exception {
        List<Message> received = new CopyOnWriteArrayList<>();
        transport.attach(DEVICE, request -> new Response(415, Map.of()));
        transport.attach(DEVICE, request -> new Response(received.add(request) ? 200 : 500, Map.of()));
        send(datagrams, incoming("UDP", "one"));
        assertThat(receive(datagrams)).startsWith("SIP/2.0 200");
        try (Socket connection = new Socket(LOOPBACK, transport.localAddress().getPort())) {
            connection.setSoTimeout(WAIT_MILLIS);
            connection.getOutputStream().write(incoming("TCP", "two").getBytes(UTF_8));
            assertThat(new String(connection.getInputStream().readNBytes(11), UTF_8))
                    .isEqualTo("SIP/2.0 200");
        }
        assertThat(received).extracting(FakeServer::text).containsExactly("one", "two");
        assertThat(received.get(0).headers().get("P-Asserted-Identity"))
                .contains("tel:+15550100", "sip:location@mc.test");
    }

    @Test
    void aConnectionPastTheBoundWaitsUntilAnotherCloses() throws Exception {
        transport.attach(DEVICE, request -> new Response(200, Map.of()));
        List<Socket> held = new ArrayList<>();
        try {
            for (int i = 0; i <= JainStack.MAX_CONNECTIONS; i++) {
                Socket connection =
                        new Socket(LOOPBACK, transport.localAddress().getPort());
                held.add(connection);
                connection.setSoTimeout(WAIT_MILLIS);
                connection
                        .getOutputStream()
                        .write(incoming("TCP", "" + (100 + i)).getBytes(UTF_8));
                if (i < JainStack.MAX_CONNECTIONS) {
                    assertThat(connection.getInputStream().read()).isEqualTo('S');
                }
            }
            Socket last = held.get(JainStack.MAX_CONNECTIONS);
            last.setSoTimeout(300);
            assertThatThrownBy(() -> last.getInputStream().read()).isInstanceOf(SocketTimeoutException.class);
            held.get(0).close();
            last.setSoTimeout(WAIT_MILLIS);
            assertThat(last.getInputStream().read()).isEqualTo('S');
        } finally {
            for (Socket connection : held) {
                connection.close();
            }
        }
    }

    @Test
    void aRequestFromAnotherAddressIsRefusedWhateverItsViaSays() throws Exception {
        transport.attach(DEVICE, request -> new Response(200, Map.of()));
        try (DatagramSocket stranger = secondLoopbackAddress()) {
            stranger.setSoTimeout(WAIT_MILLIS);
            send(stranger, incoming("UDP", "one"));
            assertThat(receive(stranger)).startsWith("SIP/2.0 403");
        }
    }

    @Test
    void closingFailsWhatIsUnansweredAndFreesThePort() throws Exception {
        CompletableFuture<Response> response = transport.send(message(10));
        transport.close();
        assertThatThrownBy(response::join).hasCauseInstanceOf(IOException.class);
        await().ignoreExceptions()
                .untilAsserted(() -> JainSipTransport.open(
                                new InetSocketAddress(LOOPBACK, stream.getLocalPort()), transport.localAddress())
                        .close());
    }

    @Test
    void closingLeavesNoThreadThatKeepsTheJvmAlive() {
        transport.close();
        await().untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                .extracting(Thread::getName)
                .doesNotContain("EventScannerThread", "DefaultSipTimerThread"));
    }

    private static DatagramSocket secondLoopbackAddress() {
        try {
            return new DatagramSocket(new InetSocketAddress("127.0.0.2", 0));
        } catch (SocketException e) {
            return abort("this system has no second loopback address");
        }
    }

    private static Message message(int bytes) {
        return new Message(
                "MESSAGE",
                DEVICE,
                PSI,
                Map.of("Content-Type", "text/plain"),
                ByteBuffer.wrap("x".repeat(bytes).getBytes(UTF_8)));
    }

    private String incoming(String protocol, String body) {
        return """
                MESSAGE sip:127.0.0.1 SIP/2.0
                Via: SIP/2.0/%s 127.0.0.1:%d;branch=z9hG4bK%s;rport
                From: <sip:location@mc.test>;tag=1
                To: <sip:device-1@ims.test>
                Call-ID: %3$s
                CSeq: 1 MESSAGE
                Max-Forwards: 70
                P-Asserted-Identity: <tel:+15550100>
                P-Asserted-Identity: <sip:location@mc.test>
                Content-Type: text/plain
                Content-Length: 3

                %3$s""".formatted(protocol, stream.getLocalPort(), body).replace("\n", "\r\n");
    }

    private static String ok(String request, String headers) {
        return request.lines()
                .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq):.*"))
                .collect(Collectors.joining(
                        "\r\n", "SIP/2.0 200 OK\r\n", "\r\n" + headers + "Content-Length: 0\r\n\r\n"));
    }

    private void send(DatagramSocket from, String message) throws IOException {
        byte[] bytes = message.getBytes(UTF_8);
        from.send(new DatagramPacket(bytes, bytes.length, transport.localAddress()));
    }

    private static String receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
        socket.receive(packet);
        return new String(packet.getData(), 0, packet.getLength(), UTF_8);
    }
}
