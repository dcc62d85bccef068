package org.mcxloc.settings;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;

/**
 * {@code mcxloc.server.cfg}.
 *
 * @param psis one for each service
 * @param outboundProxy a SIP URI
 * @param maxWait how long a request waits for a client's report
 * @param peerWait how long a forwarded request waits for a partner's report
 * @param absenceWait how long a message waits for a named policy, verifier or store that is absent
 * @param arcRadiusMetres what one unit of an arc's {@code Radius} stands for
 * @param deriveKeys whether the keys that encrypt and sign are derived from the XPK, rather than being the XPK
 */
public record ServerSettings(
        Map<McService, Impu> psis,
        Optional<String> outboundProxy,
        Sources trustedSources,
        Duration maxAge,
        Duration maxWait,
        Duration peerWait,
        String policy,
        Duration policyTimeout,
        String tokenVerifier,
        Duration absenceWait,
        StoreSettings store,
        Limits limits,
        int arcRadiusMetres,
        boolean deriveKeys) {
    public ServerSettings {
        psis = Map.copyOf(psis);
    }

    /** The server's own identity for a service. */
    public Impu psi(McService service) {
        return Objects.requireNonNull(psis.get(service));
    }
}
