package org.mcxloc.client.internal;

/** Why a client refuses a message, and with which status. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String reason;

    /** Takes a reason that holds no position or token. */
    public Rejection(int status, String reason) {
        super(reason);
        this.status = status;
        this.reason = reason;
    }

    /** The SIP status. */
    public int status() {
        return status;
    }

    /** The text of the Warning. */
    public String reason() {
        return reason;
    }
}
