package org.mcxloc.sip.internal.in;

import java.util.Map;
import javax.servlet.sip.SipServletResponse;
import org.mcxloc.procedures.port.Accepted;

/**
 * A response to be sent.
 *
 * @param afterwards what must not overtake it
 */
record Reply(int status, Map<String, String> headers, Runnable afterwards) {
    static Reply ok(Accepted accepted) {
        return ok(accepted, Map.of());
    }

    static Reply ok(Accepted accepted, Map<String, String> headers) {
        return new Reply(SipServletResponse.SC_OK, headers, accepted.afterwards());
    }
}
