package org.mcxloc.restcomm.transport;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;

import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** SIP over TCP or TLS: accepts connections, opens them, and keeps their number bounded. */
final class StreamPort extends Port {
    private static final Logger LOG = LoggerFactory.getLogger(StreamPort.class);

    /**
     * How long senders wait for a new connection, so that a refusal reaches them as an exception and they can fall
     * back to UDP. After that their requests queue, and are answered with 503 if it never opens.
     */
    private static final Duration CONNECT_WAIT = Duration.ofMillis(250);

    private static final int MOST_SILENT_PEERS = 1024;

    /** A connection and its opening. */
    private record Route(Connection connection, CompletableFuture<Boolean> open, long waitUntil) {}

    private final Transports shared;
    private final @Nullable Tls tls;
    private final ServerSocket listener = new ServerSocket();
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final Map<String, Route> routes = new ConcurrentHashMap<>();

    /** Peers whose last connection failed only after {@link #CONNECT_WAIT}. Nobody waits for them again. */
    private final Set<String> silent = ConcurrentHashMap.newKeySet();

    StreamPort(
            SIPTransactionStack stack,
            InetSocketAddress advertised,
            InetSocketAddress bound,
            @Nullable Tls tls,
            Transports shared)
            throws IOException {
        super(stack, advertised, tls == null ? "TCP" : "TLS");
        this.shared = shared;
        this.tls = tls;
        try {
            listener.setReuseAddress(true);
            listener.bind(bound, 1024);
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    @Override
    public void start() {
        shared.threads().execute(this::accept);
    }

    @Override
    public void stop() {
        try {
            listener.close();
        } catch (IOException e) {
            LOG.debug("The listening socket did not close cleanly", e);
        }
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        while (!connections.stream().allMatch(Connection::isFlushed) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        connections.forEach(Connection::close);
        shared.stopped(this);
    }

    int connections() {
        return connections.size();
    }

    void closeSpent() {
        long now = System.nanoTime();
        connections.forEach(connection -> connection.closeIfSpent(now));
    }

    void forget(Connection connection) {
        connections.remove(connection);
        routes.computeIfPresent(
                key(connection.peer()), (key, route) -> route.connection.equals(connection) ? null : route);
    }

    @Override
    void send(InetSocketAddress peer, byte[] request) throws IOException {
        String key = key(peer);
        Route route = routes.compute(
                key, (same, known) -> known != null && known.connection.takesRequests() ? known : dial(peer));
        try {
            route.open.get(silent.contains(key) ? 0 : route.waitUntil - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException stillOpening) {
            if (tls == null && silent.contains(key)) {
                throw new IOException(key + " does not answer over TCP", stillOpening);
            }
        } catch (ExecutionException e) {
            throw new IOException("cannot connect to " + key + " over " + name(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while connecting to " + key, e);
        }
        route.connection.write(request);
    }

    /** A peer's name is part of its key, so a connection verified for one name serves no other. */
    private static String key(InetSocketAddress peer) {
        return peer.getHostString() + ":" + peer.getPort();
    }

    private Route dial(InetSocketAddress peer) {
        Socket socket = new Socket(Proxy.NO_PROXY);
        Route route = new Route(
                new Connection(this, shared, socket, peer),
                new CompletableFuture<>(),
                System.nanoTime() + CONNECT_WAIT.toNanos());
        shared.threads().execute(() -> connect(socket, route));
        return route;
    }

    private void connect(Socket socket, Route route) {
        Connection connection = route.connection;
        String key = key(connection.peer());
        admit(connection);
        Socket stream;
        try {
            // Peers know this server by the address that it listens on.
            socket.bind(new InetSocketAddress(listener.getInetAddress(), 0));
            socket.connect(connection.peer(), (int) shared.limits().connect().toMillis());
            connection.handshaking();
            stream = tls == null ? socket : tls.asClient(socket, connection.peer());
        } catch (IOException | RuntimeException e) {
            boolean slow = System.nanoTime() - route.waitUntil > 0;
            if (tls != null || slow) {
                shared.warn("Cannot connect to " + key + " over " + name() + ": " + e.getMessage());
            }
            if (slow && silent.size() < MOST_SILENT_PEERS) {
                silent.add(key);
            } else {
                silent.remove(key);
            }
            connection.close();
            route.open.completeExceptionally(e);
            return;
        }
        silent.remove(key);
        route.open.complete(true);
        connection.serve(stream);
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket socket = listener.accept();
                Connection connection =
                        new Connection(this, shared, socket, (InetSocketAddress) socket.getRemoteSocketAddress());
                admit(connection);
                shared.threads().execute(() -> greet(socket, connection));
            } catch (IOException | RuntimeException e) {
                if (!listener.isClosed()) {
                    shared.warn("Cannot accept a " + name() + " connection: " + e.getMessage());
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                }
            }
        }
    }

    private void greet(Socket socket, Connection connection) {
        Socket stream;
        try {
            connection.handshaking();
            stream = tls == null ? socket : tls.asServer(socket);
        } catch (IOException | RuntimeException e) {
            shared.warn("A TLS handshake with " + key(connection.peer()) + " failed: " + e.getMessage());
            connection.close();
            return;
        }
        routes.put(key(connection.peer()), new Route(connection, CompletableFuture.completedFuture(true), 0));
        connection.serve(stream);
    }

    /** At the limit, the address that holds the most connections loses its idlest, so it cannot lock others out. */
    private void admit(Connection connection) {
        if (connections.size() >= shared.limits().connections()) {
            connections.stream().collect(groupingBy(held -> held.peer().getAddress())).values().stream()
                    .max(comparingLong(List::size))
                    .flatMap(held -> held.stream().min(comparingLong(Connection::lastUsed)))
                    .ifPresent(Connection::close);
        }
        connections.add(connection);
    }
}
