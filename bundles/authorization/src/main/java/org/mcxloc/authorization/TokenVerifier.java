package org.mcxloc.authorization;

import java.time.Instant;
import java.util.concurrent.CompletionStage;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Checks access tokens (TS 24.379 7.3). Register it as a service with the property {@link #NAME}; it is in force while
 * the setting {@code tokenVerifier} holds that name.
 */
@ConsumerType
public interface TokenVerifier {
    /** The service property that holds the verifier's name. */
    String NAME = "mcxloc.tokenVerifier";

    /** The outcome of a check. */
    sealed interface Verdict {}

    /** The token proves that identity for the service until it expires. */
    record Valid(McId id, Instant expires) implements Verdict {}

    /**
     * The token proves nothing: 403 with warning 101.
     *
     * @param reason for the audit log; it must not hold the token
     */
    record Invalid(String reason) implements Verdict {}

    /**
     * Checks a token for one service, without blocking. If it cannot tell, as when the issuer's keys cannot be fetched,
     * the stage fails and the client gets 500 with Retry-After.
     */
    CompletionStage<Verdict> verify(McService service, String token);
}
