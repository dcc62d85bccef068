package org.mcxloc.cli.simulate;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.mcxloc.client.Transport;
import org.mcxloc.model.Impu;

/** A transport that knows which requests are still unanswered, so that a run's totals can include them. */
final class Outstanding implements Transport {
    private final Transport transport;
    private final AtomicLong tickets = new AtomicLong();

    /** Each tells whether its request was accepted, once the sender has seen the response. */
    private final Map<Long, CompletableFuture<Boolean>> pending = new ConcurrentHashMap<>();

    Outstanding(Transport transport) {
        this.transport = transport;
    }

    @Override
    public CompletableFuture<Response> send(Message request) {
        CompletableFuture<Response> seen = new CompletableFuture<>();
        CompletableFuture<Boolean> accepted = new CompletableFuture<>();
        long ticket = tickets.incrementAndGet();
        pending.put(ticket, accepted);
        CompletableFuture<Response> unused = transport.send(request).whenComplete((response, failure) -> {
            if (failure == null) {
                seen.complete(response);
            } else {
                seen.completeExceptionally(failure);
            }
            accepted.complete(failure == null && response.status() / 100 == 2);
            pending.remove(ticket);
        });
        return seen;
    }

    @Override
    public void attach(Impu identity, Receiver receiver) {
        transport.attach(identity, receiver);
    }

    @Override
    public void detach(Impu identity, Receiver receiver) {
        transport.detach(identity, receiver);
    }

    /** How many of the requests now under way are not accepted within that time. */
    CompletableFuture<Long> lostWithin(Duration patience) {
        List<CompletableFuture<Boolean>> waiting = List.copyOf(pending.values());
        return CompletableFuture.allOf(waiting.toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(over ->
                        waiting.stream().filter(each -> !each.getNow(false)).count());
    }
}
