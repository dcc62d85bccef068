package org.mcxloc.store.redis.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreEvent;
import org.mcxloc.store.Waiter;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.HistoryPage;
import org.mcxloc.store.support.OpenStore;

/** The store on Redis, standalone or Cluster. */
public final class RedisStore implements OpenStore {
    private final Clock clock;
    private final Supplier<Duration> retention;
    private final Duration timeout;
    private final IdentityCache identities = new IdentityCache();
    private final Router router;
    private final Bus bus;
    private final States states;
    private final Pages pages;

    private RedisStore(Connector connector, int replicas, Clock clock, Supplier<Duration> retention) {
        this.clock = clock;
        this.retention = retention;
        timeout = connector.timeout();
        router = new Router(connector, replicas);
        bus = new Bus(connector, router, identities);
        states = new States(router, bus, identities, clock);
        pages = new Pages(router, states);
    }

    /** Opens the store, whether or not Redis is there just now. It fails only for settings that cannot be used. */
    public static RedisStore open(StoreSettings settings, Clock clock, Supplier<Duration> retention)
            throws IOException {
        RedisStore store = new RedisStore(new Connector(settings), settings.redisReplicas(), clock, retention);
        store.router.start();
        store.bus.start();
        return store;
    }

    @Override
    public CompletionStage<Optional<Recorded>> record(Sighting sighting, Optional<Impu> boundTo, boolean releases) {
        User user = sighting.user();
        Layout keys = new Layout(user);
        Instant now = clock.instant();
        long time = StoredForm.millis(sighting.time());
        long hour = Layout.hour(time);
        long keptFrom = HistoryPage.keptFrom(now, retention.get());
        Command command = Command.script(
                Script.RECORD,
                List.of(
                        keys.latest(),
                        keys.bound(),
                        keys.state(),
                        keys.waiters(),
                        keys.users(),
                        keys.hours(),
                        keys.track(hour)),
                now,
                keys.id(),
                StoredForm.of(sighting),
                time,
                flag(sighting.emergency()),
                flag(sighting.location().locates()),
                boundTo.map(Impu::uri).orElse(""),
                flag(releases),
                time < keptFrom ? 0 : (hour + 1) * Layout.HOUR_MILLIS - keptFrom,
                hour,
                Layout.hour(keptFrom) - 1,
                now.toEpochMilli() + CLOCK_TOLERANCE.toMillis());
        return router.send(command.durable().urgent(sighting.emergency()).ifUnconfirmed(reply -> putBack(user, reply)))
                .thenApply(reply -> {
                    if (reply.isNil()) {
                        identities.forget(Layout.identity(user.service(), boundTo.orElseThrow()));
                        return Optional.empty();
                    }
                    bus.tell(
                            keys, new StoreEvent.Reported(sighting, reply.get(5).number() == 1));
                    return Optional.of(new Recorded(
                            states.snapshot(user, reply), reply.get(4).number() == 1, waiters(reply.get(6))));
                });
    }

    @Override
    public CompletionStage<Snapshot> read(User user) {
        return states.read(user);
    }

    @Override
    public CompletionStage<Optional<McId>> boundUser(McService service, Impu impu) {
        return states.boundUser(service, impu);
    }

    @Override
    public CompletionStage<Changed> change(User user, UnaryOperator<ClientState> change) {
        return states.change(user, change);
    }

    @Override
    public CompletionStage<Joined> join(User target, Waiter waiter) {
        long deadline = StoredForm.millis(waiter.deadline());
        long lifetime = Math.max(1, deadline + WAITER_GRACE.toMillis() - clock.millis());
        return onWaiters(
                        Script.JOIN,
                        target,
                        waiter.id(),
                        deadline,
                        StoredForm.of(waiter),
                        WAITER_GRACE.toMillis(),
                        MAX_WAITERS,
                        lifetime)
                .thenApply(reply -> Joined.valueOf(reply.text()));
    }

    @Override
    public CompletionStage<Optional<Waiter>> leave(User target, String waiterId) {
        return onWaiters(Script.LEAVE, target, waiterId, WAITER_GRACE.toMillis())
                .thenApply(reply -> reply.isNil() ? Optional.empty() : Optional.of(StoredForm.waiter(reply.bytes())));
    }

    @Override
    public CompletionStage<List<Waiter>> release(User target) {
        return onWaiters(Script.RELEASE, target).thenApply(RedisStore::waiters);
    }

    @Override
    public CompletionStage<Page<Snapshot>> users(McService service, Optional<String> cursor, int limit) {
        return pages.users(service, cursor, limit);
    }

    @Override
    public CompletionStage<Page<Sighting>> history(
            User user, Instant from, Instant to, Optional<String> cursor, int limit) {
        try {
            HistoryPage page = new HistoryPage(
                    user, from, to, cursor, limit, HistoryPage.keptFrom(clock.instant(), retention.get()));
            return pages.history(new Layout(user), page, Layout.hour(page.from()));
        } catch (IllegalArgumentException badCursor) {
            return failedFuture(badCursor);
        }
    }

    @Override
    public CompletionStage<Void> erase(User user) {
        return states.erase(user).thenRun(() -> bus.tell(new Layout(user), new StoreEvent.Erased(user)));
    }

    @Override
    public CompletionStage<Void> announce(Crossing crossing) {
        bus.tell(new Layout(crossing.user()), new StoreEvent.Crossed(crossing));
        return completedFuture(null);
    }

    @Override
    public Subscription watch(Consumer<StoreEvent> watcher) {
        return bus.watch(watcher);
    }

    @Override
    public Optional<String> trouble() {
        return router.trouble();
    }

    @Override
    public Optional<String> outage() {
        return router.outage();
    }

    @Override
    public void close() {
        states.awaitChanges(timeout);
        router.close();
        bus.close();
        identities.forgetAll();
    }

    /** Waiters live for seconds, so they do not wait for replicas. */
    private CompletionStage<Command.Reply> onWaiters(Script script, User target, Object... values) {
        return router.send(Command.script(script, List.of(new Layout(target).waiters()), clock.instant(), values));
    }

    /** The caller of a failed report answers nobody, so the waiters that it released must go back for their timers. */
    private void putBack(User user, Command.Reply recorded) {
        if (!recorded.isNil()) {
            waiters(recorded.get(6)).forEach(waiter -> join(user, waiter));
        }
    }

    private static List<Waiter> waiters(Command.Reply reply) {
        return reply.list().stream()
                .map(waiter -> StoredForm.waiter(waiter.bytes()))
                .toList();
    }

    private static int flag(boolean value) {
        return value ? 1 : 0;
    }
}
