package org.mcxloc.procedures.port;

import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McService;

/** Ends a procedure with a refusal. Its message reaches the sender only where the standard gives no warning text. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Refusal refusal;
    private final @Nullable McService service;

    /** A refusal that no service's warning table has a code for. */
    public RefusedException(Refusal refusal, String message) {
        this(refusal, Optional.empty(), message);
    }

    /** A refusal within a service. It carries no stack trace, since it is an outcome and not a fault. */
    public RefusedException(Refusal refusal, Optional<McService> service, String message) {
        super(message, null, false, false);
        this.refusal = refusal;
        this.service = service.orElse(null);
    }

    /** The cause of a failed stage, without the wrapper that a dependent stage puts around it. */
    public static Throwable unwrap(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof CompletionException && cause != null ? cause : failure;
    }

    /** Why. */
    public Refusal refusal() {
        return refusal;
    }

    /** Whose warning table applies. */
    public Optional<McService> service() {
        return Optional.ofNullable(service);
    }
}
