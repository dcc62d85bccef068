package org.mcxloc.procedures.port;

import java.util.Optional;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

/**
 * What a client shows to be authorised for one service.
 *
 * @param protectedBy the user whose key opened or signed it, if it was protected
 */
public record Credentials(
        McService service, String token, String clientId, Optional<McId> protectedBy, boolean signed) {
    /** Leaves the token out, so that it cannot slip into a log. */
    @Override
    public String toString() {
        return "Credentials[" + service + "]";
    }
}
