package org.mcxloc.client;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TooManyListenersException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sip.ClientTransaction;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.InvalidArgumentException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;
import org.jspecify.annotations.Nullable;
import org.mcxloc.client.internal.Timers;
import org.mcxloc.model.Impu;

/**
 * A transport on JAIN SIP that listens on one port for UDP and TCP, and talks to one next hop: the server, or a proxy in
 * front of it. Requests from any other address get 403. A request over 1,300 bytes goes by TCP, or by UDP if that is
 * refused (RFC 3261 18.1.1). It does not register, authenticate or use TLS.
 */
public final class JainSipTransport implements Transport, AutoCloseable {
    private static final int MAX_UDP_BYTES = 1300;
    private static final int MAX_UNANSWERED = 30_000;
    private static final Duration TCP_PAUSE = Duration.ofSeconds(30);

    private final JainStack stack;
    private final SipProvider provider;
    private final InetSocketAddress local;
    private final InetSocketAddress nextHop;
    private final JainMessages messages;
    private final Receivers receivers = new Receivers();
    private final Set<Waiting> unanswered = ConcurrentHashMap.newKeySet();

    /** Connecting and writing can block, so they have a thread. Its queue is no longer than {@link #unanswered}. */
    private final ExecutorService tcp =
            Executors.newSingleThreadExecutor(task -> Timers.daemon(task, "mcxloc-client-tcp"));

    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile long tcpPausedUntil = System.nanoTime();

    private JainSipTransport(JainStack stack, InetSocketAddress local, InetSocketAddress nextHop)
            throws SipException, InvalidArgumentException, TooManyListenersException {
        this.stack = stack;
        this.local = local;
        this.nextHop = nextHop;
        this.messages = new JainMessages(local, nextHop);
        provider = stack.listen(local);
        provider.addSipListener(new Events());
    }

    /** Opens a transport on a free port of the interface that leads to the next hop. */
    public static JainSipTransport open(InetSocketAddress nextHop) throws IOException {
        return open(nextHop, new InetSocketAddress(0));
    }

    /**
     * Opens a transport on a given address.
     *
     * @param local port 0 stands for a free one, and the wildcard address for the interface that leads to the next hop
     */
    public static JainSipTransport open(InetSocketAddress nextHop, InetSocketAddress local) throws IOException {
        if (nextHop.isUnresolved() || local.isUnresolved()) {
            throw new IOException("unknown host " + (nextHop.isUnresolved() ? nextHop : local).getHostString());
        }
        InetSocketAddress bound = LocalAddresses.complete(local, nextHop);
        JainStack stack = new JainStack();
        try {
            return new JainSipTransport(stack, bound, nextHop);
        } catch (SipException | InvalidArgumentException | TooManyListenersException e) {
            stack.stop();
            throw new IOException("cannot listen on " + name(bound) + ": " + e.getMessage(), e);
        }
    }

    /** Where it listens, which is where a proxy must route the server's messages. */
    public InetSocketAddress localAddress() {
        return local;
    }

    @Override
    public CompletableFuture<Response> send(Message request) {
        if (unanswered.size() >= MAX_UNANSWERED) {
            return CompletableFuture.failedFuture(new IOException("too many requests are unanswered"));
        }
        Waiting waiting = new Waiting(new CompletableFuture<>());
        unanswered.add(waiting);
        try {
            if (closed.get()) {
                fail(waiting, "the transport is closed");
            } else if (JainMessages.sizeOf(request) > MAX_UDP_BYTES) {
                tcp.execute(() -> sendLarge(request, waiting));
            } else {
                sendDatagram(request, waiting);
            }
        } catch (RejectedExecutionException e) {
            fail(waiting, "the transport is closed");
        }
        return waiting.response();
    }

    @Override
    public void attach(Impu identity, Receiver receiver) {
        receivers.attach(identity, receiver);
    }

    @Override
    public void detach(Impu identity, Receiver receiver) {
        receivers.detach(identity, receiver);
    }

    /** Frees the port and the threads. Requests that are still unanswered fail. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            tcp.shutdownNow();
            stack.stop();
            unanswered.forEach(waiting -> fail(waiting, "the transport is closed"));
        }
    }

    private void sendLarge(Message request, Waiting waiting) {
        if (System.nanoTime() - tcpPausedUntil >= 0) {
            if (transmit(request, "tcp", waiting)) {
                return;
            }
            tcpPausedUntil = System.nanoTime() + TCP_PAUSE.toNanos();
        }
        sendDatagram(request, waiting);
    }

    private void sendDatagram(Message request, Waiting waiting) {
        if (!transmit(request, "udp", waiting)) {
            fail(waiting, "cannot send to " + name(nextHop));
        }
    }

    private boolean transmit(Message request, String protocol, Waiting waiting) {
        ClientTransaction transaction = null;
        try {
            transaction = provider.getNewClientTransaction(messages.write(request, protocol));
            transaction.setApplicationData(waiting);
            transaction.sendRequest();
            return true;
        } catch (SipException | ParseException | InvalidArgumentException | RuntimeException e) {
            // The stack's exceptions quote the message, with its position or token, so they go no further.
            if (transaction != null) {
                transaction.setApplicationData(null);
            }
            return false;
        }
    }

    private void fail(Waiting waiting, String cause) {
        unanswered.remove(waiting);
        waiting.response().completeExceptionally(new IOException(cause));
    }

    private Response answer(SIPRequest request) {
        if (!nextHop.getAddress().equals(request.getPeerPacketSourceAddress())) {
            return new Response(403, Map.of());
        }
        if (!request.getMethod().equals("MESSAGE")) {
            return new Response(request.getMethod().equals("OPTIONS") ? 200 : 405, Map.of("Allow", "MESSAGE, OPTIONS"));
        }
        Message message;
        try {
            message = JainMessages.read(request);
        } catch (IllegalArgumentException e) {
            return new Response(400, Map.of());
        }
        return receivers.receive(message);
    }

    private static String name(InetSocketAddress address) {
        return address.getHostString() + ":" + address.getPort();
    }

    private record Waiting(CompletableFuture<Response> response) {}

    private final class Events implements SipListener {
        @Override
        public void processRequest(RequestEvent event) {
            SIPRequest request = (SIPRequest) event.getRequest();
            if (request.getMethod().equals("ACK")) {
                return;
            }
            try {
                ServerTransaction transaction = event.getServerTransaction() != null
                        ? event.getServerTransaction()
                        : provider.getNewServerTransaction(request);
                transaction.sendResponse(JainMessages.write(answer(request), request));
            } catch (SipException | ParseException | InvalidArgumentException ignored) {
                // A retransmission of a request that is being answered, or a sender that has gone: nobody to tell.
            }
        }

        @Override
        public void processResponse(ResponseEvent event) {
            ClientTransaction transaction = event.getClientTransaction();
            int status = event.getResponse().getStatusCode();
            if (status >= 200 && transaction != null && transaction.getApplicationData() instanceof Waiting waiting) {
                transaction.setApplicationData(null);
                unanswered.remove(waiting);
                waiting.response()
                        .complete(new Response(status, JainMessages.headers((SIPMessage) event.getResponse())));
            }
        }

        @Override
        public void processTimeout(TimeoutEvent event) {
            abandon(event.getClientTransaction());
        }

        @Override
        public void processTransactionTerminated(TransactionTerminatedEvent event) {
            ClientTransaction transaction = event.getClientTransaction();
            // Over TCP a transaction ends as its response arrives, and the two events come in either order.
            if (transaction != null && transaction.getApplicationData() != null) {
                Future<?> unused = Timers.after(Duration.ofSeconds(2), () -> abandon(transaction));
            }
        }

        @Override
        public void processIOException(IOExceptionEvent event) {
            // It names no transaction. Each one that it concerns ends or times out.
        }

        @Override
        public void processDialogTerminated(DialogTerminatedEvent event) {
            // There are no dialogs.
        }

        private void abandon(@Nullable ClientTransaction transaction) {
            if (transaction != null && transaction.getApplicationData() instanceof Waiting waiting) {
                fail(waiting, "no response from " + name(nextHop));
            }
        }
    }
}
