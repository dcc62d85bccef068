package org.mcxloc.restcomm.transport;

/** The responses that are given without troubling the application. No text of the sender's is in their reasons. */
enum Refusal {
    MALFORMED("400 Bad Request", "the start line, Via, From, To, Call-ID or CSeq is missing or unreadable", false),
    WRONG_METHOD("400 Bad Request", "CSeq names another method than the start line", false),
    BAD_LENGTH("400 Bad Request", "Content-Length is not the length of the body", false),
    TOO_LARGE("413 Request Entity Too Large", "the message is larger than this server accepts", false),
    TOO_MANY_ITEMS("413 Request Entity Too Large", "the headers have too many lines, values and parameters", false),
    NOTHING_TO_CANCEL("481 Call/Transaction Does Not Exist", "no unanswered request matches this CANCEL", false),
    NOT_READY("500 Server Internal Error", "the server is not ready", true),
    BRANCH_TAKEN("500 Server Internal Error", "another request in progress has the same branch in Via", true),
    FAULT("500 Server Internal Error", "internal error", true),
    OVERLOADED("500 Server Internal Error", "the server is overloaded", true),
    /** What RFC 3261 8.1.3.1 has a sender assume of a request that the transport lost. */
    UNDELIVERED("503 Service Unavailable", "the connection failed", false),
    WRONG_VERSION("505 Version Not Supported", "only SIP/2.0 is spoken", false);

    private final String statusLine;
    private final String headers;

    Refusal(String status, String cause, boolean retry) {
        this.statusLine = "SIP/2.0 " + status;
        this.headers = "\r\nWarning: 399 mcxloc \"" + cause + '"' + (retry ? "\r\nRetry-After: 2" : "");
    }

    String statusLine() {
        return statusLine;
    }

    /** Each with a line end before it. */
    String headers() {
        return headers;
    }
}
