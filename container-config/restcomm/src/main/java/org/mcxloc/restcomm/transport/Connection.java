package org.mcxloc.restcomm.transport;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One TCP or TLS connection. A thread reads it; writes are queued, so a peer that reads slowly delays nobody else. */
final class Connection implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final byte[] PONG = {'\r', '\n'};
    private static final long NEVER = Long.MAX_VALUE;

    /** What a connection may hold in each direction even when the memory that all of them share is spent. */
    private static final int OWN_BYTES = 32 * 1024;

    /** How long responses are awaited for a peer that has closed only its own direction. */
    private static final Duration LINGER = Duration.ofSeconds(8);

    private final StreamPort port;
    private final Transports shared;
    private final Socket socket;
    private final InetSocketAddress peer;
    private final AtomicInteger unanswered = new AtomicInteger();
    private volatile long lastUsed = System.nanoTime();
    private volatile long readingSince = NEVER;
    private volatile long writingSince = NEVER;
    private volatile long endedAt = NEVER;

    private List<byte[]> queue = new ArrayList<>();
    private long queuedBytes;
    private @Nullable OutputStream out;
    private boolean writing;
    private boolean closed;

    Connection(StreamPort port, Transports shared, Socket socket, InetSocketAddress peer) {
        this.port = port;
        this.shared = shared;
        this.socket = socket;
        this.peer = peer;
    }

    @Override
    public InetSocketAddress peer() {
        return peer;
    }

    long lastUsed() {
        return lastUsed;
    }

    /** Whether a response could still come back over it. */
    boolean takesRequests() {
        return endedAt == NEVER && !socket.isClosed();
    }

    /** Starts the clock of a handshake. */
    void handshaking() {
        readingSince = System.nanoTime();
    }

    /** Reads until the connection ends. {@code stream} is the socket itself, or TLS on top of it. */
    void serve(Socket stream) {
        try {
            stream.setTcpNoDelay(true);
            stream.setKeepAlive(true);
            opened(new BufferedOutputStream(stream.getOutputStream()));
            FrameReader reader = new FrameReader(stream.getInputStream());
            readingSince = NEVER;
            while (reader.awaitMessage(this::pong)) {
                readingSince = System.nanoTime();
                readMessage(reader);
                lastUsed = System.nanoTime();
                readingSince = NEVER;
            }
            endedAt = System.nanoTime();
            closeIfSpent(endedAt);
        } catch (IOException | RuntimeException e) {
            close();
        }
    }

    private void pong() {
        Link.super.respond(PONG);
    }

    private void readMessage(FrameReader reader) throws IOException {
        Frame frame = reader.readHead();
        unanswered.addAndGet(frame == null || frame.expectsResponse() ? 1 : 0);
        if (frame == null || frame.contentLength() == Frame.BAD_LENGTH) {
            refuse(
                    frame == null ? reader.partialHead() : frame,
                    frame == null ? Refusal.TOO_LARGE : Refusal.BAD_LENGTH);
            // Where the next message starts is unknown. Closing with input unread would destroy the refusal.
            endedAt = System.nanoTime();
            reader.skip(Long.MAX_VALUE);
            return;
        }
        long length = Math.max(0, frame.contentLength());
        if (length > Limits.BODY_BYTES) {
            refuse(frame, Refusal.TOO_LARGE);
            reader.skip(length);
            return;
        }
        if (length <= OWN_BYTES) {
            readBody(reader, frame, length);
        } else if (shared.beingRead().take(peer.getAddress(), length)) {
            try {
                readBody(reader, frame, length);
            } finally {
                shared.beingRead().add(peer.getAddress(), -length);
            }
        } else {
            shared.intake().shed(this, frame);
            reader.skip(length);
        }
    }

    private void readBody(FrameReader reader, Frame frame, long length) throws IOException {
        shared.intake().offer(port, this, frame.withBody(reader.readBody((int) length)));
    }

    @Override
    public boolean respond(byte[] response) {
        boolean queued = Link.super.respond(response);
        if (response["SIP/2.0 ".length()] != '1') {
            unanswered.decrementAndGet();
        }
        return queued;
    }

    @Override
    public synchronized void write(byte[] message) throws IOException {
        if (closed) {
            throw new IOException("the connection to " + peer + " is closed");
        }
        long room = shared.limits().queueBytes();
        if (queuedBytes > OWN_BYTES
                && (queuedBytes > room / 2 || !shared.beingWritten().hasRoom(peer.getAddress(), message.length))) {
            throw new IOException(peer + " is not reading what it is sent");
        }
        queue.add(message);
        account(message.length);
        startWriter();
    }

    private synchronized void opened(OutputStream stream) throws IOException {
        out = stream;
        startWriter();
    }

    private void startWriter() throws IOException {
        OutputStream stream = out;
        if (stream != null && !writing && !queue.isEmpty()) {
            try {
                shared.threads().execute(() -> drain(stream));
                writing = true;
            } catch (RejectedExecutionException e) {
                throw new IOException("the server is stopping", e);
            }
        }
    }

    private void drain(OutputStream stream) {
        try {
            for (List<byte[]> batch = nextBatch(0); !batch.isEmpty(); ) {
                long written = 0;
                for (byte[] message : batch) {
                    writingSince = System.nanoTime();
                    stream.write(message);
                    written += message.length;
                }
                stream.flush();
                writingSince = NEVER;
                lastUsed = System.nanoTime();
                batch = nextBatch(written);
            }
        } catch (IOException e) {
            close();
        }
    }

    private synchronized List<byte[]> nextBatch(long written) {
        if (!closed) {
            account(-written);
        }
        writing = !queue.isEmpty();
        if (!writing) {
            return List.of();
        }
        List<byte[]> batch = queue;
        queue = new ArrayList<>();
        return batch;
    }

    private void account(long bytes) {
        queuedBytes += bytes;
        shared.beingWritten().add(peer.getAddress(), bytes);
    }

    synchronized boolean isFlushed() {
        return queuedBytes == 0 || out == null;
    }

    /** Closes a connection that is idle, stuck, or finished. */
    void closeIfSpent(long now) {
        Limits limits = shared.limits();
        boolean finished = endedAt != NEVER && unanswered.get() <= 0 && isFlushed();
        if (finished
                || exceeds(now, endedAt, LINGER)
                || exceeds(now, readingSince, limits.message())
                || exceeds(now, writingSince, limits.message())
                || exceeds(now, lastUsed, limits.idle())) {
            close();
        }
    }

    private static boolean exceeds(long now, long since, Duration limit) {
        return since != NEVER && now - since > limit.toNanos();
    }

    /** Closes the socket, and tells the stack of each request that never left. */
    void close() {
        for (byte[] message : abandon()) {
            Frame lost = Frame.of(message, message.length);
            byte[] failure = lost.expectsResponse() ? lost.reply(Refusal.UNDELIVERED) : null;
            if (failure != null) {
                shared.intake().offer(port, this, Frame.of(failure, failure.length));
            }
        }
    }

    private List<byte[]> abandon() {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("The connection to {} did not close cleanly", peer, e);
        }
        port.forget(this);
        synchronized (this) {
            List<byte[]> unsent = queue;
            queue = new ArrayList<>();
            account(-queuedBytes);
            closed = true;
            return unsent;
        }
    }
}
