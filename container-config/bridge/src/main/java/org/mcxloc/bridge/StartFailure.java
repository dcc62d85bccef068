package org.mcxloc.bridge;

import org.jspecify.annotations.Nullable;

/** Why the server cannot start, in words that an operator can act on. */
public final class StartFailure extends Exception {
    private static final long serialVersionUID = 1L;

    StartFailure(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }
}
