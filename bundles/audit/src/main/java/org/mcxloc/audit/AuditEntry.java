package org.mcxloc.audit;

import java.time.Instant;
import java.util.Optional;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

/**
 * One disclosure, refusal or change. It never holds a position, a token or a key.
 *
 * @param actor who asked: an MC ID, else the identity or address that is known, or {@code operator}
 * @param action what was asked, such as {@code request}, {@code report}, {@code configure} or {@code history}
 * @param subject about whom
 * @param policy the name of the policy in force
 */
public record AuditEntry(
        Instant time,
        Optional<McService> service,
        String actor,
        String action,
        Optional<McId> subject,
        Outcome outcome,
        String policy,
        String reason) {
    /** What came of it. */
    public enum Outcome {
        /** A location went to the actor. */
        DISCLOSED,
        /** It was not allowed. */
        REFUSED,
        /** It was allowed, but there was nothing to send or no way to send it. */
        UNANSWERED,
        /** It was passed to a partner. */
        FORWARDED,
        /** It was carried out, and disclosed no location. */
        DONE
    }
}
