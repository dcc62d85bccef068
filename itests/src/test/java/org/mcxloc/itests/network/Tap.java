package org.mcxloc.itests.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Carries datagrams between two servers and keeps a copy. It has the sender's address, so the receiver still knows it. */
final class Tap implements AutoCloseable {
    private final DatagramSocket socket;
    private final List<String> carried = new CopyOnWriteArrayList<>();

    Tap(InetSocketAddress sender, InetSocketAddress receiver) throws IOException {
        socket = new DatagramSocket(0, sender.getAddress());
        Thread thread = new Thread(() -> carry(sender, receiver), "tap");
        thread.setDaemon(true);
        thread.start();
    }

    String route() {
        return "sip:" + socket.getLocalAddress().getHostAddress() + ":" + socket.getLocalPort();
    }

    /** What the sender has sent. */
    List<String> carried() {
        return carried;
    }

    @Override
    public void close() {
        socket.close();
    }

    private void carry(InetSocketAddress sender, InetSocketAddress receiver) {
        byte[] buffer = new byte[65_535];
        try {
            while (!socket.isClosed()) {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                socket.receive(packet);
                boolean forwards = packet.getSocketAddress().equals(sender);
                if (forwards) {
                    carried.add(new String(buffer, 0, packet.getLength(), UTF_8));
                }
                packet.setSocketAddress(forwards ? receiver : sender);
                socket.send(packet);
            }
        } catch (IOException closed) {
            // A test that waits on it says so.
        }
    }
}
