package org.mcxloc.store.support;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.mcxloc.model.User;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreEvent;
import org.mcxloc.store.Waiter;

/** A store that only one node uses, so that its waiters and watchers can live in memory. */
public abstract class LocalStore implements OpenStore {
    private final WaitingRoom waiting = new WaitingRoom();
    private final Watchers watchers = new Watchers();
    private final Clock clock;

    /** A store whose deadlines are read on that clock. */
    protected LocalStore(Clock clock) {
        this.clock = clock;
    }

    @Override
    public final CompletionStage<Joined> join(User target, Waiter waiter) {
        return completedFuture(waiting.join(target, waiter, clock.instant()));
    }

    @Override
    public final CompletionStage<Optional<Waiter>> leave(User target, String waiterId) {
        return completedFuture(waiting.leave(target, waiterId, clock.instant()));
    }

    @Override
    public final CompletionStage<List<Waiter>> release(User target) {
        return completedFuture(waiting.release(target, clock.instant()));
    }

    @Override
    public final CompletionStage<Void> announce(Crossing crossing) {
        watchers.tell(new StoreEvent.Crossed(crossing));
        return completedFuture(null);
    }

    @Override
    public final Subscription watch(Consumer<StoreEvent> watcher) {
        return watchers.add(watcher);
    }

    /** Releases the waiters and tells the watchers, once {@code after} has been stored with the sighting's bytes. */
    protected final Recorded recorded(Sighting sighting, byte[] bytes, Held after, boolean releases) {
        boolean latest = after.latest() == bytes;
        Snapshot snapshot = latest
                ? new Snapshot(sighting.user(), Optional.of(sighting), after.inEmergency(), after.state())
                : after.snapshot(sighting.user());
        List<Waiter> released = latest && releases ? waiting.release(sighting.user(), clock.instant()) : List.of();
        if (watchers.any()) {
            watchers.tell(new StoreEvent.Reported(sighting, after.newest() == bytes));
        }
        return new Recorded(snapshot, latest, released);
    }

    /** Drops the user's waiters and tells the watchers, once everything else is erased. */
    protected final void erased(User user) {
        waiting.erase(user);
        watchers.tell(new StoreEvent.Erased(user));
    }

    /** Drops the waiters that nobody came back for. */
    protected final void dropOverdueWaiters() {
        waiting.dropOverdue(clock.instant());
    }
}
