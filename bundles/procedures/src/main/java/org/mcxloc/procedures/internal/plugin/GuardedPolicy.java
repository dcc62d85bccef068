package org.mcxloc.procedures.internal.plugin;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.LocationPolicy;

/** One registered policy, kept from harming the server. It has threads of its own, so a hung one takes only those along. */
final class GuardedPolicy {
    private static final int THREADS = 16;
    private static final int QUEUE = 20_000;

    /** A long list queues many calls at once, so the time in the queue gets a wider limit than the call itself. */
    private static final int QUEUE_TIMEOUTS = 4;

    private final String name;
    private final LocationPolicy policy;
    private final boolean nonBlocking;
    private final Tasks tasks;
    private final ThreadPoolExecutor ordinaryCalls = pool();

    /** Apart from the rest, so that an emergency report does not wait in the queue of a policy that is behind. */
    private final ThreadPoolExecutor urgentCalls = pool();

    GuardedPolicy(String name, LocationPolicy policy, boolean nonBlocking, Tasks tasks) {
        this.name = name;
        this.policy = policy;
        this.nonBlocking = nonBlocking;
        this.tasks = tasks;
    }

    private static ThreadPoolExecutor pool() {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                THREADS,
                THREADS,
                30,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(QUEUE),
                Tasks.threads("mcxloc-policy"));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    String name() {
        return name;
    }

    CompletionStage<Decision> ask(Function<LocationPolicy, Decision> question, boolean urgent, Duration timeout) {
        if (nonBlocking) {
            return call(question);
        }
        Call call = new Call(question, timeout);
        Runnable cancel = tasks.after(timeout.multipliedBy(QUEUE_TIMEOUTS), call::abandon);
        try {
            (urgent ? urgentCalls : ordinaryCalls).execute(call);
        } catch (RejectedExecutionException e) {
            call.abandon();
        }
        return call.answer.whenComplete((decision, failure) -> cancel.run());
    }

    void close() {
        for (ThreadPoolExecutor pool : List.of(ordinaryCalls, urgentCalls)) {
            pool.shutdownNow().forEach(call -> tasks.execute(((Call) call)::abandon));
        }
    }

    private CompletionStage<Decision> call(Function<LocationPolicy, Decision> question) {
        return Foreign.call(() -> {
            Decision decision = Objects.requireNonNull(question.apply(policy));
            Objects.requireNonNull(decision.reason());
            return completedFuture(decision);
        });
    }

    private final class Call implements Runnable {
        private final Function<LocationPolicy, Decision> question;
        private final Duration timeout;
        private final CompletableFuture<Decision> answer = new CompletableFuture<>();
        private @Nullable Thread runner;

        Call(Function<LocationPolicy, Decision> question, Duration timeout) {
            this.question = question;
            this.timeout = timeout;
        }

        @Override
        public void run() {
            if (answer.isDone()) {
                return;
            }
            runOn(Thread.currentThread());
            Runnable cancel = tasks.after(timeout, this::abandon);
            CompletionStage<Decision> result = call(question);
            cancel.run();
            runOn(null);
            Thread.interrupted(); // what follows the answer runs on this thread, and must not inherit an interrupt
            result.whenComplete((decision, failure) -> {
                if (failure == null) {
                    answer.complete(decision);
                } else {
                    answer.completeExceptionally(failure);
                }
            });
        }

        void abandon() {
            if (answer.completeExceptionally(new TimeoutException())) {
                interrupt();
            }
        }

        private synchronized void runOn(@Nullable Thread thread) {
            runner = thread;
        }

        private synchronized void interrupt() {
            if (runner != null) {
                runner.interrupt();
            }
        }
    }
}
