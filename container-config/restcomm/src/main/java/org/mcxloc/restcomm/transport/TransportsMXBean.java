package org.mcxloc.restcomm.transport;

/** What the transport tells JMX, as {@code org.mcxloc:type=SipTransport}. */
public interface TransportsMXBean {
    /** Requests refused for overload since the start. */
    long getShed();

    /** Messages that wait for a worker. */
    int getBacklog();

    /** Open TCP and TLS connections. */
    int getConnections();

    /** Open client and server transactions. */
    int getTransactions();
}
