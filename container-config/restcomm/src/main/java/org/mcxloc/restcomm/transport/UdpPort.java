package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** SIP over UDP. It uses a socket and not a channel, which any interrupted sender would close for everybody. */
final class UdpPort extends Port {
    private static final Logger LOG = LoggerFactory.getLogger(UdpPort.class);
    private static final int SOCKET_BUFFER_BYTES = 8 << 20;

    private record Datagrams(DatagramSocket socket, InetSocketAddress peer) implements Link {
        @Override
        public void write(byte[] message) throws IOException {
            socket.send(new DatagramPacket(message, message.length, peer));
        }
    }

    private final Transports shared;
    private final DatagramSocket socket;

    UdpPort(SIPTransactionStack stack, InetSocketAddress advertised, InetSocketAddress bound, Transports shared)
            throws IOException {
        super(stack, advertised, "UDP");
        this.shared = shared;
        socket = new DatagramSocket(bound);
        socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        socket.setSendBufferSize(SOCKET_BUFFER_BYTES);
    }

    @Override
    public void start() {
        shared.threads().execute(this::receive);
    }

    @Override
    public void stop() {
        socket.close();
        shared.stopped(this);
    }

    @Override
    void send(InetSocketAddress peer, byte[] request) throws IOException {
        new Datagrams(socket, peer).write(request);
    }

    private void receive() {
        byte[] buffer = new byte[65_535];
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        while (!socket.isClosed()) {
            try {
                packet.setLength(buffer.length);
                socket.receive(packet);
                Frame frame = Frame.of(buffer, packet.getLength());
                if (frame.size() > 0) {
                    Link link = new Datagrams(socket, new InetSocketAddress(packet.getAddress(), packet.getPort()));
                    shared.intake().offer(this, link, frame);
                }
            } catch (IOException | RuntimeException e) {
                LOG.debug("A datagram was lost: {}", e.getClass().getName());
            }
        }
    }
}
