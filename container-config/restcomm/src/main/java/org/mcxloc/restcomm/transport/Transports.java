package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.MessageProcessorFactory;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the ports of one stack, and holds what they share. Its threads end with its last port. */
public final class Transports implements MessageProcessorFactory, TransportsMXBean {
    private static final Logger LOG = LoggerFactory.getLogger(Transports.class);
    private static final String MBEAN = "org.mcxloc:type=SipTransport";
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration WARNING_PERIOD = Duration.ofSeconds(10);
    private static final int WARNINGS_PER_PERIOD = 5;

    private final Limits limits = Limits.fromSystemProperties();
    private final AtomicInteger threadNumber = new AtomicInteger();
    private final RenewedThreads threads = new RenewedThreads(this::newThread);
    private final Intake intake = new Intake(limits, threads, this::warn);
    private final List<Port> ports = new CopyOnWriteArrayList<>();
    private final List<String> failures = new CopyOnWriteArrayList<>();
    private final Map<Integer, InetAddress> boundAddresses = new ConcurrentHashMap<>();
    private final Budget beingRead = new Budget(limits.queueBytes());
    private final Budget beingWritten = new Budget(limits.queueBytes());
    private final AtomicInteger recentWarnings = new AtomicInteger();
    private volatile @Nullable Tls tls;

    /** Without this, TLS follows the {@code javax.net.ssl} system properties and asks for no client certificate. */
    public void secureWith(Tls settings) {
        tls = settings;
    }

    /** Has the ports of that number listen on this address, whichever one the stack advertises for them. */
    public void bind(InetSocketAddress address) {
        boundAddresses.put(address.getPort(), address.getAddress());
    }

    /** While closed, each request gets 500 with Retry-After. It starts open. */
    public void setOpen(boolean open) {
        intake.setOpen(open);
    }

    /** Why ports could not be opened. Restcomm carries on without them. */
    public List<String> failures() {
        return new ArrayList<>(failures);
    }

    @Override
    public synchronized MessageProcessor createMessageProcessor(
            SIPTransactionStack stack, InetAddress address, int number, String transport) throws IOException {
        String name = transport.toUpperCase(Locale.ROOT);
        InetSocketAddress advertised = new InetSocketAddress(address, number);
        InetSocketAddress bound = new InetSocketAddress(boundAddresses.getOrDefault(number, address), number);
        Port port;
        try {
            port = switch (name) {
                case "UDP" -> new UdpPort(stack, advertised, bound, this);
                case "TCP" -> new StreamPort(stack, advertised, bound, null, this);
                case "TLS" -> new StreamPort(stack, advertised, bound, tlsOrDefault(), this);
                default -> throw new IOException("only UDP, TCP and TLS are offered");
            };
        } catch (IOException e) {
            failures.add(
                    "cannot listen on %s:%d (%s): %s".formatted(bound.getHostString(), number, name, e.getMessage()));
            throw e;
        }
        ports.add(port);
        if (ports.size() == 1) {
            threads.execute(this::tend);
            publish(true);
        }
        return port;
    }

    @Override
    public long getShed() {
        return intake.shedCount();
    }

    @Override
    public int getBacklog() {
        return intake.backlog();
    }

    @Override
    public int getConnections() {
        return streamPorts().mapToInt(StreamPort::connections).sum();
    }

    @Override
    public int getTransactions() {
        return ports.stream()
                .limit(1)
                .map(Port::getSIPStack)
                .mapToInt(stack -> stack.getClientTransactionTableSize() + stack.getServerTransactionTableSize())
                .sum();
    }

    synchronized void stopped(Port port) {
        if (ports.remove(port) && ports.isEmpty()) {
            threads.shutdown();
            publish(false);
        }
    }

    Limits limits() {
        return limits;
    }

    Executor threads() {
        return threads;
    }

    Intake intake() {
        return intake;
    }

    /** The bytes of large bodies that have not wholly arrived. */
    Budget beingRead() {
        return beingRead;
    }

    /** The bytes queued on connections. */
    Budget beingWritten() {
        return beingWritten;
    }

    /** Logs something that a peer can cause at will: a few lines a period, in printable characters. */
    void warn(String text) {
        if (recentWarnings.incrementAndGet() <= WARNINGS_PER_PERIOD) {
            LOG.warn(text.replaceAll("[^ -~]", "?"));
        }
    }

    private Tls tlsOrDefault() throws IOException {
        Tls given = tls;
        try {
            return given != null ? given : new Tls(SSLContext.getDefault(), false);
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("the javax.net.ssl system properties are unusable", e);
        }
    }

    private Stream<StreamPort> streamPorts() {
        return ports.stream().filter(StreamPort.class::isInstance).map(StreamPort.class::cast);
    }

    private void tend() {
        long periodStart = System.nanoTime();
        long shedBefore = 0;
        while (!threads.isShutdown()) {
            intake.tend();
            streamPorts().forEach(StreamPort::closeSpent);
            if (System.nanoTime() - periodStart > WARNING_PERIOD.toNanos()) {
                long shed = getShed();
                if (shed > shedBefore) {
                    LOG.warn("Overloaded: refused {} requests in {} s", shed - shedBefore, WARNING_PERIOD.toSeconds());
                }
                shedBefore = shed;
                periodStart = System.nanoTime();
                recentWarnings.set(0);
                threads.renew();
            }
            LockSupport.parkNanos(TICK.toNanos());
        }
    }

    private void publish(boolean present) {
        try {
            if (present) {
                ManagementFactory.getPlatformMBeanServer().registerMBean(this, new ObjectName(MBEAN));
            } else {
                ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(MBEAN));
            }
        } catch (JMException e) {
            LOG.warn("Cannot update the MBean {}: {}", MBEAN, e.toString());
        }
    }

    private Thread newThread(Runnable task) {
        // A thread made during a call from the application must not keep the application's class loader alive.
        Thread thread = new Thread(null, task, "mcxloc-sip-" + threadNumber.incrementAndGet(), 0, false);
        thread.setContextClassLoader(Transports.class.getClassLoader());
        thread.setDaemon(true);
        return thread;
    }
}
