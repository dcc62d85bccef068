package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.header.MaxForwards;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPClientTransaction;
import gov.nist.javax.sip.stack.SIPTransaction;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import gov.nist.javax.sip.stack.ServerRequestInterface;
import gov.nist.javax.sip.stack.ServerResponseInterface;
import java.text.ParseException;
import javax.sip.InvalidArgumentException;
import javax.sip.TransactionState;
import javax.sip.header.RouteHeader;
import javax.sip.message.Request;
import org.jspecify.annotations.Nullable;

/** Parses one message with the stack's parser, and passes it to the stack's transaction layer. */
final class Handover {
    /** Whether an unanswered request has a message's branch, and whether the message is a copy of that request. */
    enum Branch {
        FREE,
        REPEATED,
        TAKEN
    }

    private final Inbound channel;
    private final SIPTransactionStack stack;
    private @Nullable SIPMessage message;

    Handover(Inbound channel) {
        this.channel = channel;
        this.stack = channel.getSIPStack();
    }

    /** Returns why the message is unfit, or null if it can be delivered. */
    @Nullable
    Refusal parse(Frame frame) {
        if (frame.contentLength() == Frame.BAD_LENGTH || frame.contentLength() > frame.body().length) {
            return Refusal.BAD_LENGTH;
        }
        if (frame.items() > Limits.HEAD_ITEMS) {
            return Refusal.TOO_MANY_ITEMS;
        }
        try {
            SIPMessage parsed = new LenientParser().parse(frame.head());
            if (parsed instanceof SIPRequest request) {
                if (!request.getRequestLine().getSipVersion().equals("SIP/2.0")) {
                    return Refusal.WRONG_VERSION;
                }
                if (!request.getMethod().equalsIgnoreCase(request.getCSeq().getMethod())) {
                    return Refusal.WRONG_METHOD;
                }
                prepare(request);
                // RFC 3261 9.2. Restcomm would answer 200.
                if (request.getMethod().equals(Request.CANCEL) && stack.findCancelTransaction(request, true) == null) {
                    return Refusal.NOTHING_TO_CANCEL;
                }
            } else if (parsed instanceof SIPResponse response) {
                response.checkHeaders();
            } else {
                return Refusal.MALFORMED;
            }
            if (frame.body().length > 0) {
                parsed.setMessageContent(frame.body());
            }
            message = parsed;
            return null;
        } catch (ParseException | InvalidArgumentException | RuntimeException | StackOverflowError e) {
            return Refusal.MALFORMED;
        }
    }

    private void prepare(SIPRequest request) throws ParseException, InvalidArgumentException {
        if (request.getMaxForwards() == null) {
            request.setMaxForwards(new MaxForwards(70));
        }
        request.checkHeaders();
        // Requests end here. Restcomm would take the parameters of a Route that names it as orders to route onward.
        request.removeHeader(RouteHeader.NAME);
        // RFC 3261 18.2.1 and RFC 3581
        Via via = request.getTopmostVia();
        boolean wantsPort = via.hasParameter(Via.RPORT);
        if (wantsPort || via.hasParameter(Via.RECEIVED) || !via.getHost().equals(channel.getPeerAddress())) {
            via.setParameter(Via.RECEIVED, channel.getPeerAddress());
        }
        if (wantsPort) {
            via.setParameter(Via.RPORT, Integer.toString(channel.getPeerPort()));
        }
    }

    /** The stack knows a transaction by its branch alone, and would drop a second request that has the same. */
    Branch branch() {
        if (!(message instanceof SIPRequest request) || request.getMethod().equals(Request.ACK)) {
            return Branch.FREE;
        }
        SIPTransaction open = stack.findTransaction(request.getTransactionId(), true);
        if (open == null) {
            return Branch.FREE;
        }
        SIPRequest first = open.getOriginalRequest();
        boolean same = first != null
                && first.getTopmostVia()
                        .getSentBy()
                        .equals(request.getTopmostVia().getSentBy())
                && first.getCallId().equals(request.getCallId())
                && first.getCSeq().equals(request.getCSeq());
        return same ? Branch.REPEATED : Branch.TAKEN;
    }

    void deliver() {
        if (message instanceof SIPRequest request) {
            locate(request);
            ServerRequestInterface transaction = stack.newSIPServerRequest(request, channel);
            if (transaction != null) {
                try {
                    transaction.processRequest(request, channel);
                } finally {
                    release(transaction);
                }
            }
        } else if (message instanceof SIPResponse response && answersUs(response)) {
            locate(response);
            ServerResponseInterface transaction = stack.newSIPServerResponse(response, channel);
            if (transaction != null) {
                try {
                    transaction.processResponse(response, channel);
                } finally {
                    release(transaction);
                }
                if (response.isFinalResponse()
                        && transaction instanceof SIPClientTransaction ours
                        && !ours.isInviteTransaction()) {
                    // Timer K only absorbs repeated responses, and those are dropped here anyway.
                    ours.setState(TransactionState._TERMINATED);
                    stack.removeTransaction(ours);
                }
            }
        }
    }

    /** RFC 3261 8.1.3.3. Restcomm would forward any other response to the address in its next Via. */
    private boolean answersUs(SIPResponse response) {
        return response.getViaHeaders().size() == 1
                && stack.findTransaction(response.getTransactionId(), false) instanceof SIPClientTransaction ours
                && ours.checkFromTag(response);
    }

    private void locate(SIPMessage received) {
        received.setRemoteAddress(channel.getPeerInetAddress());
        received.setRemotePort(channel.getPeerPort());
        received.setPeerPacketSourceAddress(channel.getPeerInetAddress());
        received.setPeerPacketSourcePort(channel.getPeerPort());
        received.setLocalAddress(channel.getMessageProcessor().getIpAddress());
        received.setLocalPort(channel.getPort());
    }

    private static void release(Object handler) {
        if (handler instanceof SIPTransaction transaction && !transaction.passToListener()) {
            transaction.releaseSem();
        }
    }
}
