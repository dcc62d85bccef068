package org.mcxloc.store;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Keeps what the server knows. Register it as a service with the property {@link #NAME}; it is in force while the
 * setting {@code store} holds that name.
 *
 * <p>Each operation concerns one user and is atomic, also among several nodes. None blocks its caller. A stage completes
 * only when its change would survive a killed process, and fails within a few seconds when the store is away or full,
 * which the sender sees as 500 with Retry-After. The log gives the message of a {@link StoreException}, and only the
 * type of any other failure. Stages may complete on the store's own threads.
 *
 * <p>An operation that a later release adds has a default. A component that it adds to a stored record is optional, and
 * the server works with a store that does not keep it.
 */
@ConsumerType
public interface LocationStore {
    /** The service property that holds the store's name. */
    String NAME = "mcxloc.store";

    /** The most requests that can wait for one user. */
    int MAX_WAITERS = 256;

    /** How long past its deadline a waiter is kept for {@link #leave}, before the store drops it unaided. */
    Duration WAITER_GRACE = Duration.ofSeconds(30);

    /**
     * How far ahead of a node's clock a stored time may be, since the clocks of nodes differ. A time further ahead was
     * left by a clock that has since been set back, and says nothing of when the report was measured.
     */
    Duration CLOCK_TOLERANCE = Duration.ofSeconds(10);

    /**
     * The outcome of {@link #record}.
     *
     * @param snapshot with the report applied
     * @param latest whether the sighting became the user's latest
     * @param released the waiters that the caller must now answer
     */
    record Recorded(Snapshot snapshot, boolean latest, List<Waiter> released) {}

    /** The outcome of {@link #change}. */
    record Changed(ClientState before, ClientState after) {}

    /** The outcome of {@link #join}. */
    enum Joined {
        /** No request to the client is outstanding, so the caller must send one. It counts until this waiter's deadline. */
        FIRST,
        /** Another waiter's request to the client is outstanding. */
        SHARED,
        /** Too many wait already, and this one was not added. */
        FULL
    }

    /** Ends a {@link #watch}. */
    @ConsumerType
    interface Subscription {
        /** Stops the events. */
        void cancel();
    }

    /**
     * Records a report. If it locates the user it goes to history, and becomes the latest unless the latest was measured
     * after it. With or without a location, it sets {@link Snapshot#inEmergency} unless a report measured after it did.
     * A stored time that is over {@link #CLOCK_TOLERANCE} in the future does not count as after it.
     *
     * @param boundTo if present, the report counts only while the user has a live binding to this identity
     * @param releases whether to remove and return the waiters whose deadline has not passed, should the sighting become
     *     the latest; that also ends the outstanding request
     * @return empty, with nothing changed, if {@code boundTo} is not bound
     */
    CompletionStage<Optional<Recorded>> record(Sighting sighting, Optional<Impu> boundTo, boolean releases);

    /** What is held of the user. */
    CompletionStage<Snapshot> read(User user);

    /**
     * The user who last gained a binding to the identity, if it is still live. A store that several nodes share may
     * answer from a cache and so name a user whose binding has just ended, but never misses a binding, and forgets a
     * cached answer that {@link #record} or {@link #read} has shown to be wrong.
     */
    CompletionStage<Optional<McId>> boundUser(McService service, Impu impu);

    /**
     * Changes a user's state, and {@link #boundUser} with it. The function may be called more than once, and so must do
     * nothing but compute. Nothing is written when it returns an equal state.
     */
    CompletionStage<Changed> change(User user, UnaryOperator<ClientState> change);

    /** Adds a waiter. */
    CompletionStage<Joined> join(User target, Waiter waiter);

    /** Removes and returns one waiter, unless it is gone. The outstanding request ends with the last waiter. */
    CompletionStage<Optional<Waiter>> leave(User target, String waiterId);

    /** Removes and returns the waiters whose deadline has not passed, and ends the outstanding request. */
    CompletionStage<List<Waiter>> release(User target);

    /**
     * Lists the users of one service of whom something is held, about {@code limit} at a time. A user who is there
     * throughout appears exactly once. A cursor that the store did not give fails with {@link IllegalArgumentException}.
     */
    CompletionStage<Page<Snapshot>> users(McService service, Optional<String> cursor, int limit);

    /** The user's sightings from {@code from} up to but not including {@code to}, oldest first, about {@code limit} at a time. */
    CompletionStage<Page<Sighting>> history(User user, Instant from, Instant to, Optional<String> cursor, int limit);

    /** Removes everything that is held of the user. */
    CompletionStage<Void> erase(User user);

    /** Tells the watchers on every node of a crossing. */
    CompletionStage<Void> announce(Crossing crossing);

    /** Passes on the events of every node, each at most once. The watcher must not block. */
    Subscription watch(Consumer<StoreEvent> watcher);

    /**
     * Why some or all operations fail just now, in words that name no user or secret; empty when all is well. The health
     * check shows it. It does not block.
     */
    Optional<String> trouble();

    /**
     * Why the store can serve nobody. OPTIONS then fails, so that the core takes this node out of service. A store that
     * can be in {@link #trouble} for only some of its users overrides this. It does not block.
     */
    default Optional<String> outage() {
        return trouble();
    }
}
