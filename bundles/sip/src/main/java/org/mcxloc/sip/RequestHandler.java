package org.mcxloc.sip;

import java.io.IOException;
import java.util.Set;
import javax.servlet.sip.SipServletRequest;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Takes SIP requests of some methods. Register it as a service. Handlers are offered a request in order of ranking, and
 * mcxloc's own come last. They see only requests from trusted sources and peers.
 */
@ConsumerType
public interface RequestHandler {
    /** The methods that it is offered, in upper case. They also appear in Allow. It is read once, at registration. */
    Set<String> methods();

    /**
     * Offers a request on the container's thread, which must not be blocked. If it throws, the sender gets 500.
     *
     * @return true if this handler takes the request, and so answers it now or later
     */
    boolean handle(SipServletRequest request) throws IOException;
}
