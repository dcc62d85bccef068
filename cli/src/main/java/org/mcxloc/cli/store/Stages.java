package org.mcxloc.cli.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;

/** Keeps a store busy with many operations, without overrunning its queue. */
final class Stages {
    private static final int WINDOW = 1000;

    private final Deque<CompletionStage<?>> running = new ArrayDeque<>();

    /** The result, or a failure that says why the store could not give it. */
    static <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().join();
        } catch (CompletionException e) {
            throw new CommandFailure(
                    ExitCode.UNAVAILABLE,
                    "the store failed: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    void add(CompletionStage<?> stage) {
        running.addLast(stage);
        if (running.size() == WINDOW) {
            await(running.removeFirst());
        }
    }

    void awaitAll() {
        while (!running.isEmpty()) {
            await(running.removeFirst());
        }
    }
}
