package org.mcxloc.store.memory.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreException;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.Bindings;
import org.mcxloc.store.support.Held;
import org.mcxloc.store.support.HistoryPage;
import org.mcxloc.store.support.LocalStore;
import org.mcxloc.store.support.Threads;
import org.mcxloc.store.support.UserCursor;

/** Keeps everything in the heap, under one lock. Each user has an equal share of a fixed room for history. */
final class MemoryStore extends LocalStore {
    static final long HISTORY_BYTES = 64L << 20;

    private static final int ARRAY_OVERHEAD = 24;
    private static final int SWEEP_SECONDS = 5;

    private record Identity(McService service, Impu impu) {}

    private static final class Entry {
        final long number;
        final User user;
        final Deque<byte[]> history = new ArrayDeque<>(1);
        long historyBytes;
        Held held = Held.NOTHING;

        Entry(long number, User user) {
            this.number = number;
            this.user = user;
        }

        void remember(byte[] sighting) {
            history.addLast(sighting);
            historyBytes += sighting.length + ARRAY_OVERHEAD;
        }

        void trim(long share, long keptFrom) {
            while (!history.isEmpty() && (historyBytes > share || StoredForm.timeOf(history.getFirst()) < keptFrom)) {
                historyBytes -= history.removeFirst().length + ARRAY_OVERHEAD;
            }
        }
    }

    private final Map<User, Entry> entries = new HashMap<>();
    private final NavigableMap<Long, Entry> inOrder = new TreeMap<>();
    private final Map<Identity, Entry> identities = new HashMap<>();
    private final Clock clock;
    private final Supplier<Duration> retention;
    private final long historyBytes;
    private final ScheduledExecutorService sweeper;
    private final Future<?> sweeping;
    private long lastNumber;
    private boolean closed;

    MemoryStore(Clock clock, Supplier<Duration> retention, long historyBytes) {
        super(clock);
        this.clock = clock;
        this.retention = retention;
        this.historyBytes = historyBytes;
        sweeper = Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("mcxloc-memory-store", task));
        sweeping = sweeper.scheduleWithFixedDelay(this::sweep, SWEEP_SECONDS, SWEEP_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public CompletionStage<Optional<Recorded>> record(Sighting sighting, Optional<Impu> boundTo, boolean releases) {
        return atomically(() -> {
            if (boundTo.isPresent() && !held(sighting.user()).binds(boundTo.get(), clock.instant())) {
                return Optional.empty();
            }
            byte[] bytes = StoredForm.of(sighting);
            Entry entry = entry(sighting.user());
            entry.held = entry.held.with(bytes, clock.instant());
            if (sighting.location().locates() && StoredForm.timeOf(bytes) >= keptFrom()) {
                entry.remember(bytes);
                entry.trim(historyBytes / entries.size(), keptFrom());
            }
            return Optional.of(recorded(sighting, bytes, entry.held, releases));
        });
    }

    @Override
    public CompletionStage<Snapshot> read(User user) {
        return atomically(() -> held(user).snapshot(user));
    }

    @Override
    public CompletionStage<Optional<McId>> boundUser(McService service, Impu impu) {
        return atomically(() -> Optional.ofNullable(identities.get(new Identity(service, impu)))
                .filter(entry -> entry.held.binds(impu, clock.instant()))
                .map(entry -> entry.user.id()));
    }

    @Override
    public CompletionStage<Changed> change(User user, UnaryOperator<ClientState> change) {
        return atomically(() -> {
            ClientState before = held(user).state();
            ClientState after = change.apply(before);
            if (!after.equals(before)) {
                replace(entry(user), before, after);
            }
            return new Changed(before, after);
        });
    }

    @Override
    public CompletionStage<Page<Snapshot>> users(McService service, Optional<String> cursor, int limit) {
        return atomically(() -> {
            List<Snapshot> found = new ArrayList<>();
            for (Entry entry : inOrder.tailMap(UserCursor.last(cursor), false).values()) {
                if (entry.user.service() == service && !entry.held.isEmpty()) {
                    found.add(entry.held.snapshot(entry.user));
                    if (found.size() == HistoryPage.bounded(limit)) {
                        return new Page<>(found, UserCursor.after(entry.number));
                    }
                }
            }
            return new Page<>(found, Optional.empty());
        });
    }

    @Override
    public CompletionStage<Page<Sighting>> history(
            User user, Instant from, Instant to, Optional<String> cursor, int limit) {
        return atomically(() -> {
                    HistoryPage page = new HistoryPage(user, from, to, cursor, limit, keptFrom());
                    Optional.ofNullable(entries.get(user)).ifPresent(entry -> entry.history.forEach(page::offer));
                    return page;
                })
                .thenApply(HistoryPage::finish);
    }

    @Override
    public CompletionStage<Void> erase(User user) {
        return atomically(() -> {
                    Entry entry = entries.remove(user);
                    if (entry != null) {
                        replace(entry, entry.held.state(), ClientState.NONE);
                        inOrder.remove(entry.number);
                    }
                    return user;
                })
                .thenAccept(this::erased);
    }

    @Override
    public synchronized Optional<String> trouble() {
        return closed ? Optional.of("the memory store is closed") : Optional.empty();
    }

    @Override
    public synchronized void close() {
        closed = true;
        sweeping.cancel(false);
        sweeper.shutdown();
        entries.clear();
        inOrder.clear();
        identities.clear();
    }

    private synchronized void sweep() {
        dropOverdueWaiters();
        Instant now = clock.instant();
        long keptFrom = keptFrom();
        for (Entry entry : entries.values()) {
            entry.trim(historyBytes / entries.size(), keptFrom);
            if (entry.held.hasLapsed(now)) {
                ClientState state = entry.held.state();
                replace(entry, state, Bindings.withoutLapsed(state, now));
            }
        }
    }

    private void replace(Entry entry, ClientState before, ClientState after) {
        McService service = entry.user.service();
        entry.held = entry.held.with(after);
        Bindings.lost(before, after).forEach(impu -> identities.remove(new Identity(service, impu), entry));
        Bindings.gained(before, after, clock.instant())
                .forEach(impu -> identities.put(new Identity(service, impu), entry));
    }

    private Held held(User user) {
        Entry entry = entries.get(user);
        return entry == null ? Held.NOTHING : entry.held;
    }

    private Entry entry(User user) {
        return entries.computeIfAbsent(user, unused -> {
            Entry entry = new Entry(++lastNumber, user);
            inOrder.put(entry.number, entry);
            return entry;
        });
    }

    private long keptFrom() {
        return HistoryPage.keptFrom(clock.instant(), retention.get());
    }

    private synchronized <T> CompletionStage<T> atomically(Supplier<T> operation) {
        try {
            return trouble()
                    .<CompletionStage<T>>map(why -> failedFuture(new StoreException(why)))
                    .orElseGet(() -> completedFuture(operation.get()));
        } catch (RuntimeException e) {
            return failedFuture(e);
        }
    }
}
