package org.mcxloc.restcomm.transport;

import gov.nist.core.HostPort;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;

/** A listening socket. */
abstract class Port extends MessageProcessor {
    private final String name;

    /** {@code advertised} is what Via headers name. It differs from the bound address when that is a wildcard. */
    Port(SIPTransactionStack stack, InetSocketAddress advertised, String name) {
        super(advertised.getAddress(), advertised.getPort(), name.toLowerCase(Locale.ROOT), stack);
        this.name = name;
    }

    /** Sends a request. */
    abstract void send(InetSocketAddress peer, byte[] request) throws IOException;

    /** The transport as Via spells it. */
    final String name() {
        return name;
    }

    @Override
    public final MessageChannel createMessageChannel(HostPort target) throws IOException {
        // Resolving this way keeps the name in the address, where TLS finds it to check the certificate against.
        return createMessageChannel(InetAddress.getByName(target.getHost().getHostname()), target.getPort());
    }

    @Override
    public final MessageChannel createMessageChannel(InetAddress address, int port) {
        return new Outbound(this, new InetSocketAddress(address, port));
    }

    @Override
    public final SIPTransactionStack getSIPStack() {
        return sipStack;
    }

    @Override
    public final int getDefaultTargetPort() {
        return getDefaultPort(name);
    }

    @Override
    public final boolean isSecure() {
        return name.equals("TLS");
    }

    @Override
    public final int getMaximumMessageSize() {
        return Limits.HEAD_BYTES + Limits.BODY_BYTES;
    }

    @Override
    public final boolean inUse() {
        return false;
    }
}
