package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import javax.sip.address.SipURI;
import javax.sip.address.URI;
import javax.sip.header.RouteHeader;

/** The channel of a request that the application sends. */
final class Outbound extends Channel {
    private final Port port;
    private final InetSocketAddress peer;

    Outbound(Port port, InetSocketAddress peer) {
        super(port, peer);
        this.port = port;
        this.peer = peer;
    }

    @Override
    public boolean isReliable() {
        return port instanceof StreamPort;
    }

    @Override
    public void sendMessage(SIPMessage message) throws IOException {
        if (!(message instanceof SIPRequest request)) {
            throw new IOException("a response goes only to the source of its request, not to what Via names");
        }
        if (!isSecure() && asksForTls(request)) {
            // With no TLS port, the stack picks any other.
            throw new IOException("the next hop asks for TLS, which is not set up");
        }
        port.send(peer, message.encodeAsBytes(getTransport()));
    }

    private static boolean asksForTls(SIPRequest request) {
        URI nextHop = request.getHeader(RouteHeader.NAME) instanceof RouteHeader route
                ? route.getAddress().getURI()
                : request.getRequestURI();
        return nextHop instanceof SipURI sip && (sip.isSecure() || "tls".equalsIgnoreCase(sip.getTransportParam()));
    }

    @Override
    protected void sendMessage(byte[] message, InetAddress address, int ignoredPort, boolean reconnect)
            throws IOException {
        port.send(peer, message);
    }
}
