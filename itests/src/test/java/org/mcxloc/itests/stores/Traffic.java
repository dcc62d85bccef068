package org.mcxloc.itests.stores;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.contract.Samples;

/**
 * Sends numbered reports to some nodes in turn for as long as a fault lasts, and can be asked meanwhile which got 200.
 * It never retransmits, so each report is stored once at most. A report's number is its latitude code.
 */
final class Traffic implements AutoCloseable {
    private static final int TICKS_PER_SECOND = 50;
    private static final int MAX_REPORTS = 1 << 22;

    final Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
    final AtomicInteger refused = new AtomicInteger();
    final AtomicInteger otherwiseAnswered = new AtomicInteger();

    private final AtomicInteger sent = new AtomicInteger();
    private final List<User> fleet;
    private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> sending;
    private volatile List<Testbed> nodes;

    Traffic(List<Testbed> first, List<User> fleet, int perSecond) {
        this.nodes = first;
        this.fleet = fleet;
        sending = sender.scheduleWithFixedDelay(
                () -> {
                    List<Testbed> targets = nodes;
                    for (int i = 0; i < Math.max(1, perSecond / TICKS_PER_SECOND) && sent.get() < MAX_REPORTS; i++) {
                        int number = sent.getAndIncrement();
                        send(targets.get(number % targets.size()), number);
                    }
                },
                0,
                1000 / TICKS_PER_SECOND,
                TimeUnit.MILLISECONDS);
    }

    static List<User> fleet(int size) {
        return IntStream.range(0, size).mapToObj(i -> User.radio("unit-" + i)).toList();
    }

    void sendTo(List<Testbed> others) {
        nodes = others;
    }

    int sent() {
        return sent.get();
    }

    /** Waits until that many more reports have got 200. */
    void awaitAcknowledged(int more) {
        int goal = acknowledged.size() + more;
        await().atMost(Duration.ofMinutes(5)).until(() -> acknowledged.size() >= goal);
    }

    /** Waits until that many more reports have got 500 with Retry-After. */
    void awaitRefused(int more) {
        int goal = refused.get() + more;
        await().atMost(Duration.ofMinutes(2)).until(() -> refused.get() >= goal);
    }

    /** How many of the reports acknowledged so far are missing from the store's history. */
    int lostFrom(LocationStore store) {
        Set<Integer> missing = new HashSet<>(acknowledged);
        for (User user : fleet) {
            Samples.historyOf(store, new org.mcxloc.model.User(McService.MCPTT, new McId(user.mcId())))
                    .forEach(sighting -> missing.remove(
                            sighting.location().point().orElseThrow().latitudeCode()));
        }
        return missing.size();
    }

    void stop() {
        sending.cancel(false);
        sender.shutdown();
    }

    @Override
    public void close() {
        stop();
    }

    private CompletionStage<Void> send(Testbed node, int number) {
        Body report = Body.report("mcptt", (number + 0.5) * 90 / (1 << 23), 2);
        return node.core()
                .sendAsync(node.message(fleet.get(number % fleet.size()), "mcptt", report))
                .thenAccept(response -> {
                    if (response.status() == 200) {
                        acknowledged.add(number);
                    } else {
                        (response.status() == 500
                                                && !response.header("Retry-After")
                                                        .isEmpty()
                                        ? refused
                                        : otherwiseAnswered)
                                .incrementAndGet();
                    }
                });
    }
}
