package org.mcxloc.procedures.internal.plugin;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;

/** The one service, of several, that a setting names. There is no fall-back: while it is absent, callers wait briefly. */
final class Named<T> {
    private record Entry<T>(String name, T service) {}

    private final String what;
    private final Supplier<String> name;
    private final Supplier<Duration> patience;
    private final Tasks tasks;
    private final List<Entry<T>> entries = new CopyOnWriteArrayList<>();
    private final Map<Object, CompletableFuture<T>> waiting = new ConcurrentHashMap<>();

    Named(String what, Supplier<String> name, Supplier<Duration> patience, Tasks tasks) {
        this.what = what;
        this.name = name;
        this.patience = patience;
        this.tasks = tasks;
    }

    /** Of two services with one name, the later counts. */
    void add(String itsName, T service) {
        entries.add(0, new Entry<>(itsName, service));
        recheck();
    }

    void remove(T service) {
        entries.removeIf(entry -> entry.service == service);
    }

    /** Lets waiting callers go on, if the named service is there now. */
    void recheck() {
        current()
                .ifPresent(
                        service -> waiting.values().forEach(caller -> tasks.execute(() -> caller.complete(service))));
    }

    Optional<T> current() {
        String wanted = name.get();
        for (Entry<T> entry : entries) {
            if (entry.name.equals(wanted)) {
                return Optional.of(entry.service);
            }
        }
        return Optional.empty();
    }

    boolean isCurrent(T service) {
        return current().orElse(null) == service;
    }

    Optional<String> trouble() {
        return current().isPresent() ? Optional.empty() : Optional.of(absence());
    }

    CompletionStage<T> get() {
        Optional<T> now = current();
        if (now.isPresent()) {
            return completedFuture(now.get());
        }
        CompletableFuture<T> caller = new CompletableFuture<>();
        Object ticket = new Object();
        waiting.put(ticket, caller);
        Runnable cancel = tasks.after(patience.get(), () -> giveUp(caller));
        current().ifPresent(caller::complete);
        return caller.whenComplete((service, failure) -> {
            waiting.remove(ticket);
            cancel.run();
        });
    }

    /** Fails those who still wait. */
    void close() {
        waiting.values().forEach(this::giveUp);
    }

    private void giveUp(CompletableFuture<T> caller) {
        caller.completeExceptionally(new RefusedException(Refusal.UNAVAILABLE, absence()));
    }

    private String absence() {
        return "the " + what + " '" + name.get() + "' is not installed or not running";
    }
}
