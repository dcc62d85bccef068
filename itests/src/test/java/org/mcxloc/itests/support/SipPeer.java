package org.mcxloc.itests.support;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.mcxloc.cli.ServerProcess;

/** Stands on loopback where the SIP core or a partner stands. It answers each request with 200, and keeps it. */
public final class SipPeer implements AutoCloseable {
    /** How long anything that should happen is awaited. It is generous, for the sake of a busy machine. */
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    private final InetSocketAddress server;
    private final DatagramSocket udp;
    private final ServerSocket tcp;
    private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
    private final Map<String, CompletableFuture<SipText>> awaited = new ConcurrentHashMap<>();
    private final List<SipText> requests = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private volatile int answer = 200;
    private Socket connection;

    /** A peer on a free port of a loopback address, such as 127.0.0.2. */
    public SipPeer(String host, InetSocketAddress server) {
        this.server = server;
        try {
            InetSocketAddress own = new InetSocketAddress(
                    host, ServerProcess.freeLoopbackAddress().getPort());
            udp = new DatagramSocket(own);
            udp.setReceiveBufferSize(4 << 20);
            tcp = new ServerSocket(own.getPort(), 50, own.getAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sockets.add(udp);
        background(this::readDatagrams);
        serve(tcp);
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) udp.getLocalSocketAddress();
    }

    /** A value for {@code outboundProxy} or {@code route}. */
    public String route() {
        return "sip:" + hostPort() + ";lr";
    }

    /** Sets the status with which requests are answered from now on. With 0 they get no answer. */
    public void answerWith(int status) {
        answer = status;
    }

    /** A request with no body, over UDP, that asserts its sender. */
    public SipText request(String method, String uri, String sender) {
        String id = UUID.randomUUID().toString();
        return new SipText(
                method + " " + uri + " SIP/2.0",
                List.of(
                        "Via: SIP/2.0/UDP " + hostPort() + ";branch=z9hG4bK" + id,
                        "Max-Forwards: 69",
                        "From: <" + sender + ">;tag=" + id.substring(0, 8),
                        "To: <" + uri + ">",
                        "Call-ID: " + id,
                        "CSeq: 1 " + method,
                        "P-Asserted-Identity: <" + sender + ">",
                        "Content-Length: 0"),
                "");
    }

    /** The same request with a Via for {@code TCP} or {@code TLS}. */
    public static SipText over(String transport, SipText request) {
        return request.with("Via", request.header("Via").replace("/UDP", "/" + transport));
    }

    /** Sends over the transport that Via names, and waits for the final response. */
    public SipText send(SipText request) {
        return sendAsync(request).join();
    }

    /** Sends without waiting. The result fails if no final response comes in {@link #PATIENCE}. */
    public CompletableFuture<SipText> sendAsync(SipText request) {
        CompletableFuture<SipText> response = responseTo(request);
        if (request.header("Via").contains("/TCP")) {
            write(sharedConnection(), request.bytes());
        } else {
            sendDatagram(request.bytes(), server);
        }
        return response;
    }

    /** The final response to a request that the caller then writes itself. */
    public CompletableFuture<SipText> responseTo(SipText request) {
        CompletableFuture<SipText> response = new CompletableFuture<>();
        awaited.put(request.header("Call-ID"), response);
        return response.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    /** Opens a connection of its own to the server, and reads what comes back on it. */
    public Socket connect() {
        try {
            return attach(new Socket(server.getAddress(), server.getPort(), udp.getLocalAddress(), 0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads messages from a socket, and closes it when the server does. */
    public Socket attach(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        sockets.add(socket);
        background(() -> {
            try (socket) {
                InputStream in = new BufferedInputStream(socket.getInputStream());
                for (SipText message = SipText.read(in); message != null; message = SipText.read(in)) {
                    receive(message, reply -> write(socket, reply));
                }
            } finally {
                sockets.remove(socket);
            }
        });
        return socket;
    }

    /** Accepts connections on a further socket, such as one for TLS. */
    public void serve(ServerSocket listener) {
        sockets.add(listener);
        background(() -> {
            while (!listener.isClosed()) {
                attach(listener.accept());
            }
        });
    }

    /** From now on connections to this peer are refused. */
    public void refuseTcp() throws IOException {
        tcp.close();
    }

    /** Removes and returns the first request to that URI, waiting for one. */
    public SipText take(String uri) {
        return poll(request -> request.uri().equals(uri), PATIENCE)
                .orElseThrow(() -> new AssertionError("no request reached " + uri));
    }

    /** Removes and returns the first matching request that is here or comes in that time. */
    public synchronized Optional<SipText> poll(Predicate<SipText> wanted, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (true) {
            Optional<SipText> found = requests.stream().filter(wanted).findFirst();
            found.ifPresent(requests::remove);
            long left = deadline - System.nanoTime();
            if (found.isPresent() || left <= 0) {
                return found;
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return Optional.empty();
            }
        }
    }

    public void sendDatagram(byte[] bytes, SocketAddress to) {
        try {
            udp.send(new DatagramPacket(bytes, bytes.length, to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Socket socket, byte[] bytes) {
        try {
            synchronized (socket) {
                socket.getOutputStream().write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        for (Closeable socket : sockets) {
            try {
                socket.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private synchronized Socket sharedConnection() {
        if (connection == null || connection.isClosed()) {
            connection = connect();
        }
        return connection;
    }

    private String hostPort() {
        InetAddress own = udp.getLocalAddress();
        return own.getHostAddress() + ":" + udp.getLocalPort();
    }

    private void readDatagrams() throws IOException {
        byte[] buffer = new byte[65_535];
        while (!udp.isClosed()) {
            DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
            udp.receive(packet);
            SipText message = SipText.read(new ByteArrayInputStream(buffer, 0, packet.getLength()));
            if (message != null) {
                receive(message, reply -> sendDatagram(reply, packet.getSocketAddress()));
            }
        }
    }

    private void receive(SipText message, Consumer<byte[]> reply) {
        if (message.status() >= 200) {
            Optional.ofNullable(awaited.remove(message.header("Call-ID")))
                    .ifPresent(waiter -> waiter.complete(message));
        } else if (message.status() == 0) {
            int status = answer;
            if (status > 0) {
                reply.accept(message.response(status).bytes());
            }
            synchronized (this) {
                if (seen.add(message.header("Call-ID") + message.header("CSeq"))) {
                    requests.add(message);
                    notifyAll();
                }
            }
        }
    }

    private interface Loop {
        void run() throws IOException;
    }

    private static void background(Loop loop) {
        Thread thread = new Thread(
                () -> {
                    try {
                        loop.run();
                    } catch (IOException | UncheckedIOException closed) {
                        // A socket was closed or the server was killed. A test that waits on it says so.
                    }
                },
                "sip-peer");
        thread.setDaemon(true);
        thread.start();
    }
}
