package org.mcxloc.bridge;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.servlet.Servlet;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands messages to the bundles' servlet. While that is being replaced, requests wait here, in order, on no thread. */
final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final int PARSED_REQUEST_BYTES = 12 * 1024;
    private static final long CAPACITY_BYTES = Runtime.getRuntime().maxMemory() / 16;

    private record Parked(SipServletRequest request, int bytes, long since) {}

    private final ScheduledExecutorService timer;
    private final Queue<Parked> parked = new ArrayDeque<>();
    private long parkedBytes;
    private boolean sweeping;
    private @Nullable Servlet registered;
    private volatile boolean open;

    /** The registered servlet, once nothing parked is left to go before a new request. */
    private volatile @Nullable Servlet direct;

    /** Outlives its registration, since a servlet that is stopping still waits for responses to what it sent. */
    private volatile @Nullable Servlet latest;

    Relay(ScheduledExecutorService timer) {
        this.timer = timer;
    }

    /** While closed, as it starts, every request is refused at once. */
    void setOpen(boolean open) {
        this.open = open;
    }

    synchronized void setServlet(@Nullable Servlet servlet) {
        registered = servlet;
        direct = parked.isEmpty() ? servlet : null;
        latest = servlet == null ? latest : servlet;
    }

    void request(SipServletRequest request) {
        Servlet servlet = direct;
        if (!open) {
            refuse(request, "the server is not ready");
        } else if (servlet != null) {
            deliver(servlet, request);
        } else if (!park(request)) {
            refuse(request, "a bundle is being replaced");
        }
    }

    void response(SipServletResponse response) {
        Servlet servlet = latest;
        if (servlet != null) {
            deliver(servlet, response);
        }
    }

    /** Refuses what is parked. */
    void close() {
        open = false;
        for (Parked next = nextDue(Duration.ZERO); next != null; next = nextDue(Duration.ZERO)) {
            refuse(next.request, "the server is stopping");
        }
    }

    private synchronized boolean park(SipServletRequest request) {
        int bytes = PARSED_REQUEST_BYTES + Math.max(0, request.getContentLength());
        // Nothing would answer a request that is parked after close().
        if (!open || parkedBytes + bytes > CAPACITY_BYTES) {
            return false;
        }
        parked.add(new Parked(RestcommQuirks.withFixedSource(request), bytes, System.nanoTime()));
        parkedBytes += bytes;
        direct = null;
        if (!sweeping) {
            sweeping = true;
            timer.execute(this::sweep);
        }
        return true;
    }

    private void sweep() {
        for (Parked next = nextDue(PATIENCE); next != null; next = nextDue(PATIENCE)) {
            Servlet servlet = registered();
            if (servlet == null) {
                refuse(next.request, "a bundle is being replaced");
            } else {
                deliver(servlet, next.request);
            }
        }
        synchronized (this) {
            sweeping = !parked.isEmpty();
            if (sweeping) {
                var unused = timer.schedule(this::sweep, 10, TimeUnit.MILLISECONDS);
            } else {
                direct = registered;
            }
        }
    }

    private synchronized @Nullable Servlet registered() {
        return registered;
    }

    private synchronized @Nullable Parked nextDue(Duration patience) {
        Parked next = parked.peek();
        if (next == null || (registered == null && System.nanoTime() - next.since < patience.toNanos())) {
            return null;
        }
        parkedBytes -= next.bytes;
        return parked.remove();
    }

    private static void deliver(Servlet servlet, SipServletMessage message) {
        SipServletRequest request = message instanceof SipServletRequest received ? received : null;
        try {
            servlet.service(request, message instanceof SipServletResponse response ? response : null);
        } catch (ServletException | IOException | RuntimeException | LinkageError | StackOverflowError e) {
            LOG.error("The SIP bundle failed on a message: {}", Logs.withoutMessage(e));
            if (request != null) {
                refuse(request, "internal error");
            }
        }
    }

    static void refuse(SipServletRequest request, String cause) {
        try {
            if (!request.getMethod().equals("ACK") && !request.isCommitted()) {
                SipServletResponse response = request.createResponse(SipServletResponse.SC_SERVER_INTERNAL_ERROR);
                response.setHeader("Retry-After", "2");
                response.setHeader("Warning", "399 mcxloc \"" + cause + '"');
                response.send();
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("Cannot send a refusal: {}", Logs.withoutMessage(e));
        }
    }
}
