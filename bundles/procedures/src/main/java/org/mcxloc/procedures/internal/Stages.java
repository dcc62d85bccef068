package org.mcxloc.procedures.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/** Small pieces that {@link CompletionStage} lacks. */
final class Stages {
    private Stages() {}

    static CompletionStage<Void> done() {
        return CompletableFuture.allOf();
    }

    /** The results of all the stages, in their order. */
    static <T> CompletionStage<List<T>> all(Stream<CompletionStage<T>> stages) {
        List<CompletableFuture<T>> futures =
                stages.map(CompletionStage::toCompletableFuture).toList();
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                .thenApply(finished ->
                        futures.stream().map(CompletableFuture::join).toList());
    }

    /** True as soon as one of the stages is, and false once none can be. */
    static CompletionStage<Boolean> any(Stream<CompletionStage<Boolean>> stages) {
        CompletableFuture<Boolean> any = new CompletableFuture<>();
        all(stages.map(stage -> stage.thenApply(yes -> yes && any.complete(true))))
                .whenComplete((all, failure) -> any.complete(false));
        return any;
    }
}
