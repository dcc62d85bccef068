package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPTransaction;
import java.net.InetAddress;
import java.util.function.Consumer;
import javax.sip.TransactionState;
import javax.sip.message.Request;
import org.jspecify.annotations.Nullable;

/** The channel of one received message. Responses go back the way it came. */
final class Inbound extends Channel {
    private final Link link;
    private final Consumer<byte[]> keep;

    /** {@code keep} is given each response before it is sent. */
    Inbound(Port port, Link link, Consumer<byte[]> keep) {
        super(port, link.peer());
        this.link = link;
        this.keep = keep;
    }

    /**
     * True over UDP as well, since {@link Replays} deals with retransmissions. The stack then frees a transaction as
     * soon as it is answered, and responds through this channel without consulting Via.
     */
    @Override
    public boolean isReliable() {
        return true;
    }

    @Override
    public void sendMessage(SIPMessage message) {
        sendMessage(message.encodeAsBytes(getTransport()), null, 0, false);
        if (message instanceof SIPResponse response
                && response.getStatusCode() >= 300
                && response.getCSeq().getMethod().equals(Request.INVITE)) {
            // Otherwise each refused INVITE whose ACK never comes is held for timer H.
            SIPTransaction transaction = getSIPStack().findTransaction(response.getTransactionId(), true);
            if (transaction != null) {
                transaction.setState(TransactionState._TERMINATED);
            }
        }
    }

    @Override
    protected void sendMessage(byte[] response, @Nullable InetAddress address, int port, boolean reconnect) {
        keep.accept(response);
        link.respond(response);
    }
}
