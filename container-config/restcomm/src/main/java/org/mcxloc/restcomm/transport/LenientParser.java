package org.mcxloc.restcomm.transport;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.text.ParseException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The stack's parser, insisting only on the headers that every response needs. What a single method needs, such as
 * Contact in INVITE or Event in PUBLISH, is for the application to judge, which may not allow the method at all.
 */
final class LenientParser extends StringMsgParser {
    private static final Set<String> ESSENTIAL =
            Set.of("RequestLine", "StatusLine", "Via", "From", "To", "CallID", "CSeq");

    private static final class AnyRequest extends SIPRequest {
        private static final long serialVersionUID = 1L;

        @Override
        public void checkHeaders() throws ParseException {
            if (getTopmostVia() == null
                    || getFrom() == null
                    || getTo() == null
                    || getCallId() == null
                    || getCSeq() == null) {
                throw new ParseException("an essential header is missing", 0);
            }
        }
    }

    /** Any other header that does not parse is kept among the message's unrecognised ones. */
    @Nullable
    SIPMessage parse(byte[] head) throws ParseException {
        return parseSIPMessage(head, false, false, LenientParser::setAside);
    }

    @Override
    protected SIPMessage processFirstLine(String line, ParseExceptionListener listener, byte[] head)
            throws ParseException {
        if (line.startsWith("SIP/")) {
            return super.processFirstLine(line, listener, head);
        }
        SIPRequest request = new AnyRequest();
        request.setRequestLine(parseSIPRequestLine(line));
        return request;
    }

    private static void setAside(
            ParseException problem, SIPMessage message, @Nullable Class<?> type, String header, String whole)
            throws ParseException {
        if (type != null && ESSENTIAL.contains(type.getSimpleName())) {
            throw problem;
        }
        message.addUnparsed(header);
    }
}
