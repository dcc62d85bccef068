package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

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
        if (!(message instanceof SIPRequest)) {
            throw new IOException("a response goes only to the source of its request, not to what Via names");
        }
        port.send(peer, message.encodeAsBytes(getTransport()));
    }

    @Override
    protected void sendMessage(byte[] message, InetAddress address, int ignoredPort, boolean reconnect)
            throws IOException {
        port.send(peer, message);
    }
}
