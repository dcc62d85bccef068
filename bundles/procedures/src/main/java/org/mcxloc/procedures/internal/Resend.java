package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * When a message that a client must confirm may be sent again. Whoever sends it first writes a claim into the user's
 * state, so that no other report or node sends it while its transaction runs.
 */
final class Resend {
    /** Longer than the 32 s that a SIP transaction can take. */
    private static final Duration CLAIM = Duration.ofSeconds(40);

    private final Context context;
    private final Instant started;

    Resend(Context context) {
        this.context = context;
        started = context.now();
    }

    Instant claim() {
        return context.now().plus(CLAIM);
    }

    /** A claim from before this start may belong to a process that is gone, so it does not count. */
    boolean isDue(Optional<Instant> resendAt) {
        return resendAt.filter(time ->
                        !time.isAfter(context.now()) || time.minus(CLAIM).isBefore(started))
                .isPresent();
    }
}
