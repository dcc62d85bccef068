package org.mcxloc.store.redis.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreException;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.Bindings;
import redis.clients.jedis.Protocol;

/** Reads users, changes their state by compare-and-set, and keeps the identity index in step. */
final class States {
    private static final int MAX_ATTEMPTS = 100;
    private static final int MAX_PENDING = 16_000;
    private static final int HOLDS = 1;
    private static final int TAKEN = 2;
    private static final byte[] NONE = {};

    private final Map<User, CompletableFuture<?>> lastChanges = new ConcurrentHashMap<>();
    private final Semaphore pending = new Semaphore(MAX_PENDING);
    private final Router router;
    private final Bus bus;
    private final IdentityCache cache;
    private final Clock clock;

    States(Router router, Bus bus, IdentityCache cache, Clock clock) {
        this.router = router;
        this.bus = bus;
        this.cache = cache;
        this.clock = clock;
    }

    CompletionStage<Snapshot> read(User user) {
        return fetch(new Layout(user)).thenApply(reply -> snapshot(user, reply));
    }

    /** From a reply that starts with the latest sighting, the emergency, the bindings and the rest of the state. */
    Snapshot snapshot(User user, Command.Reply reply) {
        Optional<Sighting> latest = reply.get(0).isNil()
                ? Optional.empty()
                : Optional.of(StoredForm.sighting(user, reply.get(0).bytes()));
        ClientState state = state(reply.get(3));
        if (!reply.get(2).isNil()) {
            ClientState bound = Bindings.withoutLapsed(state(reply.get(2)), clock.instant());
            Map<Impu, String> routes = new HashMap<>(state.routes());
            routes.putAll(bound.routes());
            state = new ClientState(bound.bindings(), routes, state.configured(), state.presences());
        }
        cache.saw(user, state);
        return new Snapshot(user, latest, reply.get(1).text().equals("1"), state);
    }

    CompletionStage<Optional<McId>> boundUser(McService service, Impu impu) {
        Optional<McId> cached = cache.holder(service, impu, clock.instant());
        if (cached.isPresent()) {
            return completedFuture(cached);
        }
        long stamp = cache.stamp();
        return router.send(Command.on(Protocol.Command.HGET, Layout.identity(service, impu), "user"))
                .thenCompose(holder -> {
                    if (holder.isNil()) {
                        return completedFuture(Optional.empty());
                    }
                    // The index is in another slot than the user, so it only says where to look.
                    return read(new User(service, new McId(holder.text()))).thenApply(snapshot -> {
                        if (Bindings.liveUntil(snapshot.state(), impu, clock.instant())
                                .isEmpty()) {
                            return Optional.empty();
                        }
                        cache.remember(stamp, impu, snapshot.user(), snapshot.state());
                        return Optional.of(snapshot.user().id());
                    });
                });
    }

    /** This node's changes of one user take turns, so that they apply in order and contend with other nodes only. */
    CompletionStage<LocationStore.Changed> change(User user, UnaryOperator<ClientState> change) {
        if (!pending.tryAcquire()) {
            return failedFuture(new StoreException("too many changes wait for Redis"));
        }
        CompletableFuture<CompletableFuture<?>> turn = new CompletableFuture<>();
        CompletableFuture<LocationStore.Changed> result = turn.thenCompose(
                        previous -> previous.handle((outcome, failure) -> user))
                .thenCompose(same -> attempt(same, change, MAX_ATTEMPTS));
        turn.complete(Objects.requireNonNullElse(lastChanges.put(user, result), completedFuture(user)));
        return result.whenComplete((outcome, failure) -> {
            lastChanges.remove(user, result);
            pending.release();
        });
    }

    CompletionStage<Void> erase(User user) {
        Layout keys = new Layout(user);
        Instant now = clock.instant();
        return router.send(Command.script(
                                Script.ERASE,
                                List.of(
                                        keys.latest(),
                                        keys.bound(),
                                        keys.state(),
                                        keys.waiters(),
                                        keys.users(),
                                        keys.hours()),
                                now,
                                keys.id())
                        .durable())
                .thenCompose(reply -> index(
                        user,
                        state(reply.get(0)),
                        ClientState.NONE,
                        reply.get(1).text(),
                        now));
    }

    /** A change takes several round trips, so closing waits for those that have begun. */
    void awaitChanges(Duration limit) {
        try {
            if (pending.tryAcquire(MAX_PENDING, limit.toMillis(), TimeUnit.MILLISECONDS)) {
                pending.release(MAX_PENDING);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private CompletionStage<LocationStore.Changed> attempt(
            User user, UnaryOperator<ClientState> change, int attemptsLeft) {
        if (attemptsLeft == 0) {
            return failedFuture(new StoreException("other nodes keep changing the same user"));
        }
        Layout keys = new Layout(user);
        return fetch(keys).thenCompose(read -> {
            Instant now = clock.instant();
            ClientState before = snapshot(user, read).state();
            ClientState after = change.apply(before);
            CompletionStage<Command.Reply> revision = after.equals(before)
                    ? completedFuture(read.get(4))
                    : router.send(replace(keys, read, Bindings.withoutLapsed(after, now), now));
            return revision.thenCompose(written -> written.isNil()
                    ? attempt(user, change, attemptsLeft - 1)
                    : index(user, before, after, written.text(), now)
                            .thenApply(unused -> new LocationStore.Changed(before, after)));
        });
    }

    private static Command replace(Layout keys, Command.Reply read, ClientState state, Instant now) {
        Set<Impu> identities = Bindings.identities(state);
        Map<Boolean, Map<Impu, String>> routes = state.routes().entrySet().stream()
                .collect(Collectors.partitioningBy(
                        route -> identities.contains(route.getKey()),
                        Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        ClientState bound =
                ClientState.NONE.withBindings(state.bindings()).withRoutes(routes.getOrDefault(true, Map.of()));
        ClientState rest = state.withBindings(List.of()).withRoutes(routes.getOrDefault(false, Map.of()));
        long lifetime = identities.stream()
                .mapToLong(impu -> lifetime(state, impu, now))
                .max()
                .orElse(0);
        List<Object> values = new ArrayList<>(
                List.of(keys.id(), read.get(2).bytes(), read.get(3).bytes(), bytes(bound), bytes(rest), lifetime));
        for (Impu impu : identities) {
            values.add(impu.uri());
            values.add(now.toEpochMilli() + lifetime(state, impu, now));
        }
        return Command.script(
                        Script.CHANGE,
                        List.of(keys.latest(), keys.bound(), keys.state(), keys.users()),
                        now,
                        values.toArray())
                .durable();
    }

    /**
     * A binding that did not change is indexed too unless this node knows that it is, since the node that made it may
     * have failed between the two steps, and this may be the client's second try.
     */
    private CompletionStage<Void> index(
            User user, ClientState before, ClientState after, String revision, Instant now) {
        cache.saw(user, after);
        Set<Impu> gained = Bindings.gained(before, after, now);
        Set<Impu> all = Bindings.identities(before);
        all.addAll(Bindings.identities(after));
        List<CompletableFuture<Void>> updates = new ArrayList<>();
        for (Impu impu : all) {
            long lifetime = lifetime(after, impu, now);
            boolean indexed = lifetime == lifetime(before, impu, now)
                    && cache.holder(user.service(), impu, now).isPresent();
            if (gained.contains(impu) || !indexed) {
                String key = Layout.identity(user.service(), impu);
                String mode = lifetime == 0 ? "lose" : gained.contains(impu) ? "gain" : "keep";
                long stamp = cache.stamp();
                updates.add(router.send(Command.script(
                                        Script.IDENTITY,
                                        List.of(key),
                                        now,
                                        mode,
                                        user.id().uri(),
                                        revision,
                                        lifetime)
                                .durable())
                        .thenAccept(outcome -> {
                            if (outcome.number() == HOLDS) {
                                cache.remember(stamp, impu, user, after);
                            } else if (outcome.number() == TAKEN) {
                                cache.forget(key);
                                bus.identityChanged(key);
                            }
                        })
                        .toCompletableFuture());
            }
        }
        return CompletableFuture.allOf(updates.toArray(CompletableFuture<?>[]::new));
    }

    private CompletionStage<Command.Reply> fetch(Layout keys) {
        return router.send(
                Command.script(Script.READ, List.of(keys.latest(), keys.bound(), keys.state()), Instant.EPOCH));
    }

    private static long lifetime(ClientState state, Impu impu, Instant now) {
        return Bindings.liveUntil(state, impu, now)
                .map(until -> StoredForm.millis(until) - now.toEpochMilli())
                .orElse(0L);
    }

    private static ClientState state(Command.Reply part) {
        return part.isNil() ? ClientState.NONE : StoredForm.state(part.bytes());
    }

    private static byte[] bytes(ClientState part) {
        return part.equals(ClientState.NONE) ? NONE : StoredForm.of(part);
    }
}
