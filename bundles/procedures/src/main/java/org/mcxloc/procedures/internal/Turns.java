package org.mcxloc.procedures.internal;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Runs asynchronous work one piece at a time for each key, in the order given, holding no thread. */
final class Turns<K> {
    private final Map<K, CompletionStage<Void>> last = new ConcurrentHashMap<>();
    private final Executor executor;

    /** Work that had to wait starts on the executor, so that a long queue does not unwind on one stack. */
    Turns(Executor executor) {
        this.executor = executor;
    }

    <R> CompletionStage<R> take(K key, Supplier<CompletionStage<R>> work) {
        CompletableFuture<Void> over = new CompletableFuture<>();
        CompletionStage<Void> before = last.put(key, over);
        CompletionStage<R> result = before == null
                ? Stages.done().thenCompose(now -> work.get())
                : before.thenComposeAsync(now -> work.get(), executor);
        return result.whenComplete((done, failure) -> {
            last.remove(key, over);
            over.complete(null);
        });
    }
}
