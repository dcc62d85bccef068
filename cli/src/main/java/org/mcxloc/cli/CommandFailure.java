package org.mcxloc.cli;

import org.jspecify.annotations.Nullable;

/** An expected failure: {@code mcxloc} prints its message, with no stack trace, and exits with its code. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int exitCode;

    /** A failure with one of the codes in {@link ExitCode} and a message that names the cause. */
    public CommandFailure(int exitCode, String message) {
        this(exitCode, message, null);
    }

    /** The same, keeping the cause for a debugger. It is not printed. */
    public CommandFailure(int exitCode, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exitCode = exitCode;
    }

    /** The status that the process exits with. */
    public int exitCode() {
        return exitCode;
    }
}
