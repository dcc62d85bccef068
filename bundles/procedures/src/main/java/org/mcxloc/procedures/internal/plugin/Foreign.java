package org.mcxloc.procedures.internal.plugin;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.mcxloc.procedures.port.RefusedException;

/** The one guard around calls into an operator's code. */
final class Foreign {
    private Foreign() {}

    /** The call's result. Whatever it throws, and a null, becomes a failed stage. */
    static <R> CompletionStage<R> call(Supplier<CompletionStage<R>> call) {
        try {
            return Objects.requireNonNull(call.get(), "it returned null");
        } catch (Throwable e) { // also a LinkageError from a bundle being replaced, or an undeclared checked exception
            return failedFuture(e);
        }
    }

    /** Names a failure by its type and place. The message of foreign code could hold a position or a token. */
    static String describe(Throwable failure) {
        Throwable cause = RefusedException.unwrap(failure);
        StackTraceElement[] trace = cause.getStackTrace();
        return cause.getClass().getName() + (trace.length == 0 ? "" : " at " + trace[0]);
    }
}
