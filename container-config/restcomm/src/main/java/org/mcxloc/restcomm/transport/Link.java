package org.mcxloc.restcomm.transport;

import java.io.IOException;
import java.net.InetSocketAddress;

/** A way to one address: a connection, or a datagram socket and a destination. */
interface Link {
    InetSocketAddress peer();

    /** Sends or queues a message. It never waits for the peer. */
    void write(byte[] message) throws IOException;

    /** Sends a response. One that cannot be delivered is dropped, since no other address is known to be the sender's. */
    default boolean respond(byte[] response) {
        try {
            write(response);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Refuses a request. A response or an ACK gets no answer. */
    default void refuse(Frame frame, Refusal refusal) {
        byte[] response = frame.expectsResponse() ? frame.reply(refusal) : null;
        if (response != null) {
            respond(response);
        }
    }
}
