package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.RawMessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** What the stack knows of one peer. The peer never changes, and nothing is sent to any other address. */
abstract class Channel extends MessageChannel implements RawMessageChannel {
    private final InetSocketAddress peer;

    Channel(Port port, InetSocketAddress peer) {
        this.messageProcessor = port;
        this.peer = peer;
    }

    @Override
    public final void sendMessage(SIPMessage message, InetAddress ignoredAddress, int ignoredPort) throws IOException {
        sendMessage(message);
    }

    /** The stack calls this for a message to its own address, which then takes the same way in as any other. */
    @Override
    public final void processMessage(SIPMessage message) throws IOException {
        sendMessage(message);
    }

    @Override
    public final void close() {}

    @Override
    public final SIPTransactionStack getSIPStack() {
        return messageProcessor.getSIPStack();
    }

    @Override
    public final String getTransport() {
        return ((Port) messageProcessor).name();
    }

    @Override
    public final boolean isSecure() {
        return messageProcessor.isSecure();
    }

    @Override
    public final String getPeerAddress() {
        return peer.getAddress().getHostAddress();
    }

    @Override
    protected final InetAddress getPeerInetAddress() {
        return peer.getAddress();
    }

    @Override
    protected final String getPeerProtocol() {
        return getTransport();
    }

    @Override
    public final int getPeerPort() {
        return peer.getPort();
    }

    @Override
    public final int getPeerPacketSourcePort() {
        return peer.getPort();
    }

    @Override
    public final InetAddress getPeerPacketSourceAddress() {
        return peer.getAddress();
    }

    @Override
    public final String getKey() {
        return getKey(peer.getAddress(), peer.getPort(), getTransport());
    }

    @Override
    public final String getViaHost() {
        return getHost();
    }

    @Override
    public final int getViaPort() {
        return getPort();
    }
}
