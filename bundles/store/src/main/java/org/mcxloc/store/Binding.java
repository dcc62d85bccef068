package org.mcxloc.store;

import java.time.Instant;
import java.util.Optional;
import org.mcxloc.model.Impu;

/**
 * Ties a public identity to the user whose {@link ClientState} holds it (TS 24.379 7.3).
 *
 * @param expires when it lapses; never after {@code tokenExpires}
 * @param tokenExpires how far a refresh without a new token can extend it
 * @param entityTag the SIP-ETag, if a PUBLISH made or refreshed it
 */
public record Binding(Impu impu, String clientId, Instant expires, Instant tokenExpires, Optional<String> entityTag) {
    /** Whether it holds at that time. */
    public boolean liveAt(Instant time) {
        return expires.isAfter(time);
    }
}
