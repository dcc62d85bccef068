package org.mcxloc.itests.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sends MESSAGE requests from loopback at an even rate, for a set time, and keeps the outcome of each. It is much cheaper
 * than {@link SipPeer}, since it shares the cores with the server. Over UDP it retransmits as RFC 3261 does.
 */
public final class Load {
    /** One request. */
    public record Shot(String impu, Body body) {}

    private static final long[] RETRANSMIT_MILLIS = {500, 1500, 3500, 7500, 11_500};
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(15);
    private static final Pattern NUMBER = Pattern.compile("Call-ID: (\\d+)-");

    private final String run = UUID.randomUUID().toString().substring(0, 8);
    private final String transport;
    private final int rate;
    private final IntFunction<Shot> shots;
    private final Tally tally;
    private final long start = System.nanoTime();
    private final CompletableFuture<Tally> result = new CompletableFuture<>();
    private volatile boolean stopped;

    private Load(String transport, int rate, int count, IntFunction<Shot> shots) {
        this.transport = transport;
        this.rate = rate;
        this.shots = shots;
        tally = new Tally(count);
    }

    /** Starts sending over {@code UDP} or {@code TCP}. The function must give the same shot for the same number. */
    public static Load start(
            InetSocketAddress server, String transport, int rate, Duration time, IntFunction<Shot> shots) {
        Load load = new Load(transport, rate, (int) (rate * time.toMillis() / 1000), shots);
        background(() -> {
            try (Link link = transport.equals("UDP") ? load.datagrams(server) : load.stream(server)) {
                load.send(link);
                load.result.complete(load.tally);
            } catch (IOException | RuntimeException e) {
                load.result.completeExceptionally(e);
            }
        });
        return load;
    }

    /** Waits until all is sent, and answered or overdue. */
    public Tally finish() {
        return result.join();
    }

    /** Sends no more, and waits for the answers. */
    public Tally stop() {
        stopped = true;
        return finish();
    }

    private interface Link extends Closeable {
        int port();

        void write(byte[] request) throws IOException;

        default void flush() throws IOException {}
    }

    private void send(Link link) throws IOException {
        int[] checked = new int[transport.equals("UDP") ? RETRANSMIT_MILLIS.length : 0];
        int sent = 0;
        long lastSent = 0;
        while ((sent < tally.capacity() && !stopped)
                || (tally.unanswered() > 0 && elapsed() - lastSent < PATIENCE_NANOS)) {
            while (sent < tally.capacity() && !stopped && due(sent) <= elapsed()) {
                tally.sent();
                link.write(request(sent++, link));
                lastSent = elapsed();
            }
            for (int attempt = 0; attempt < checked.length; attempt++) {
                long age = TimeUnit.MILLISECONDS.toNanos(RETRANSMIT_MILLIS[attempt]);
                for (; checked[attempt] < sent && due(checked[attempt]) + age <= elapsed(); checked[attempt]++) {
                    if (tally.status(checked[attempt]) == 0) {
                        link.write(request(checked[attempt], link));
                    }
                }
            }
            link.flush();
            LockSupport.parkNanos(1_000_000);
        }
    }

    private long elapsed() {
        return System.nanoTime() - start;
    }

    private long due(int number) {
        return number * 1_000_000_000L / rate;
    }

    private byte[] request(int number, Link link) {
        Shot shot = shots.apply(number);
        return ("MESSAGE " + Testbed.PSI + " SIP/2.0\r\nVia: SIP/2.0/" + transport + " 127.0.0.1:" + link.port()
                        + ";branch=z9hG4bK" + run + number
                        + "\r\nMax-Forwards: 69\r\nFrom: <" + shot.impu + ">;tag=" + number + "\r\nTo: <" + Testbed.PSI
                        + ">\r\nCall-ID: " + number + "-" + run
                        + "\r\nCSeq: 1 MESSAGE\r\nP-Asserted-Identity: <" + shot.impu + ">\r\nContent-Type: "
                        + shot.body.type()
                        + "\r\nContent-Length: " + shot.body.text().length() + "\r\n\r\n" + shot.body.text())
                .getBytes(ISO_8859_1);
    }

    /** The time counts from when a request was due, so that a sender who falls behind hides no delay. */
    private void received(String response) {
        Matcher found = NUMBER.matcher(response);
        if (response.startsWith("SIP/2.0 ") && found.find()) {
            int number = Integer.parseInt(found.group(1));
            tally.answered(
                    number,
                    Integer.parseInt(response, 8, 11, 10),
                    response.contains("Retry-After:"),
                    elapsed() - due(number));
        }
    }

    private Link datagrams(InetSocketAddress server) throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        socket.setReceiveBufferSize(4 << 20);
        background(() -> {
            DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
            while (!socket.isClosed()) {
                socket.receive(packet);
                received(new String(packet.getData(), 0, packet.getLength(), ISO_8859_1));
            }
        });
        return new Link() {
            @Override
            public int port() {
                return socket.getLocalPort();
            }

            @Override
            public void write(byte[] request) throws IOException {
                socket.send(new DatagramPacket(request, request.length, server));
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }

    private Link stream(InetSocketAddress server) throws IOException {
        Socket socket = new Socket(server.getAddress(), server.getPort());
        socket.setTcpNoDelay(true);
        OutputStream out = new BufferedOutputStream(socket.getOutputStream(), 65_536);
        background(() -> {
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
            StringBuilder head = new StringBuilder();
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                head.append(line).append('\n');
                if (line.isEmpty()) {
                    received(head.toString());
                    head.setLength(0);
                }
            }
        });
        return new Link() {
            @Override
            public int port() {
                return socket.getLocalPort();
            }

            @Override
            public void write(byte[] request) throws IOException {
                out.write(request);
            }

            @Override
            public void flush() throws IOException {
                out.flush();
            }

            @Override
            public void close() throws IOException {
                socket.close();
            }
        };
    }

    private interface Loop {
        void run() throws IOException;
    }

    private static void background(Loop loop) {
        Thread thread = new Thread(
                () -> {
                    try {
                        loop.run();
                    } catch (IOException closed) {
                        // The run is over, or the server is gone and the tally shows it.
                    }
                },
                "load");
        thread.setDaemon(true);
        thread.start();
    }
}
