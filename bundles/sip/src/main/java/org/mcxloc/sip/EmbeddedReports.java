package org.mcxloc.sip;

import java.util.Map;
import java.util.concurrent.CompletionStage;
import javax.servlet.sip.SipServletRequest;
import org.mcxloc.model.Impu;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Takes a location report that travels in another request, such as an INVITE or an emergency alert (TS 24.379
 * 13.2.4.1). It passes the same checks as any other report. The caller answers the request itself,
 * and submits it before that, since a container may drop the body of a request that has been answered.
 */
@ProviderType
public interface EmbeddedReports {
    /**
     * The response that the report would have had on its own: 200 once it is stored, and 415 if the request holds none.
     *
     * @param headers its own headers, such as Warning and Retry-After, by their full names
     */
    record Outcome(int status, Map<String, String> headers) {
        /** Copies the headers. */
        public Outcome {
            headers = Map.copyOf(headers);
        }
    }

    /** Takes the report as that of the request's asserted identity. It does not block, and the stage does not fail. */
    CompletionStage<Outcome> submit(SipServletRequest request);

    /**
     * The same for an identity which the caller knows, as it does for a request within a dialog. The request must still
     * have come from a trusted source.
     */
    CompletionStage<Outcome> submit(SipServletRequest request, Impu sender);
}
