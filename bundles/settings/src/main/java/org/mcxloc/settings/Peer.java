package org.mcxloc.settings;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

/**
 * {@code mcxloc.peer-NAME.cfg}.
 *
 * @param psis one for each service
 * @param domains in lower case
 * @param route a SIP URI; without it, the outbound proxy
 */
public record Peer(
        String name, Map<McService, Impu> psis, Set<String> domains, Sources sources, Optional<String> route) {
    public Peer {
        psis = Map.copyOf(psis);
        domains = Set.copyOf(domains);
    }

    /** The peer's identity for a service. */
    public Impu psi(McService service) {
        return Objects.requireNonNull(psis.get(service));
    }

    /** Whether the peer may speak for the user. */
    public boolean serves(McId user) {
        return domains.contains(user.domain());
    }
}
