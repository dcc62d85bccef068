package org.mcxloc.client;

import gov.nist.core.CommonLogger;
import gov.nist.javax.sip.SipStackImpl;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import javax.sip.InvalidArgumentException;
import javax.sip.SipException;
import javax.sip.SipProvider;
import org.mcxloc.client.internal.SilentLogger;

/** A JAIN SIP stack with the settings that work, and a way to stop it that leaves no thread behind. */
final class JainStack {
    private static final int MAX_TRANSACTIONS = 30_000;

    /** Each inbound TCP connection takes two threads. Further ones wait in the listen queue. */
    static final int MAX_CONNECTIONS = 64;

    /** The stack's event thread is no daemon, and its own stop does not wake it. This group is a handle on it. */
    private final ThreadGroup threads = new ThreadGroup("mcxloc-client-sip");

    private final SipStackImpl stack;

    JainStack() {
        stack = CompletableFuture.supplyAsync(
                        JainStack::create, task -> new Thread(threads, task, threads.getName()).start())
                .join();
    }

    /** Listens on UDP and TCP. */
    SipProvider listen(InetSocketAddress local) throws SipException, InvalidArgumentException {
        String host = local.getAddress().getHostAddress();
        SipProvider provider = stack.createSipProvider(stack.createListeningPoint(host, local.getPort(), "udp"));
        provider.addListeningPoint(stack.createListeningPoint(host, local.getPort(), "tcp"));
        return provider;
    }

    void stop() {
        // The stack sleeps for a second once it has closed its sockets, unless its caller is interrupted.
        boolean interrupted = Thread.interrupted();
        Thread.currentThread().interrupt();
        stack.stop();
        threads.interrupt();
        Thread.interrupted();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static SipStackImpl create() {
        CommonLogger.legacyLogger = new SilentLogger();
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "mcxloc-client");
        properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", "off");
        Map.of(
                        "STACK_LOGGER",
                        SilentLogger.class.getName(),
                        // The NIO transport loses outgoing TCP requests.
                        "MESSAGE_PROCESSOR_FACTORY",
                        "gov.nist.javax.sip.stack.OIOMessageProcessorFactory",
                        // One thread keeps an Update behind the configuration that it follows.
                        "THREAD_POOL_SIZE",
                        1,
                        "REENTRANT_LISTENER",
                        true,
                        "LINGER_TIMER",
                        0,
                        "MAX_MESSAGE_SIZE",
                        1 << 20,
                        "MAX_CONNECTIONS",
                        MAX_CONNECTIONS,
                        "MAX_SERVER_TRANSACTIONS",
                        MAX_TRANSACTIONS,
                        "RECEIVE_UDP_BUFFER_SIZE",
                        4 << 20)
                .forEach((name, value) -> properties.setProperty("gov.nist.javax.sip." + name, value.toString()));
        try {
            return new SipStackImpl(properties);
        } catch (SipException e) {
            throw new IllegalStateException("JAIN SIP refuses its settings", e);
        }
    }
}
