package org.mcxloc.client;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketException;

/** Chooses where a transport listens. SIP writes that address into each request, so it can be no wildcard. */
final class LocalAddresses {
    private static final int PORT_ATTEMPTS = 20;

    private LocalAddresses() {}

    /** Puts the interface towards the next hop in place of the wildcard, and a port free for UDP and TCP in place of 0. */
    static InetSocketAddress complete(InetSocketAddress local, InetSocketAddress nextHop) throws IOException {
        InetAddress host = local.getAddress().isAnyLocalAddress() ? interfaceTowards(nextHop) : local.getAddress();
        return new InetSocketAddress(host, local.getPort() == 0 ? freePort(host) : local.getPort());
    }

    /** Connecting a datagram socket sends nothing; it only consults the routing table. */
    private static InetAddress interfaceTowards(InetSocketAddress nextHop) throws IOException {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(nextHop);
            return probe.getLocalAddress();
        }
    }

    private static int freePort(InetAddress host) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try (ServerSocket stream = new ServerSocket(0, 1, host);
                    DatagramSocket datagram = new DatagramSocket(stream.getLocalPort(), host)) {
                return datagram.getLocalPort();
            } catch (SocketException e) {
                if (attempt == PORT_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }
}
