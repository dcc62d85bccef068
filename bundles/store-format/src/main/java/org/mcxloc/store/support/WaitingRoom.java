package org.mcxloc.store.support;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.mcxloc.model.User;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Waiter;

/** The requests that wait for a report, for a store that only one node uses. */
final class WaitingRoom {
    private static final class Waiting {
        final List<Waiter> waiters = new ArrayList<>(2);
        Instant askedUntil = Instant.MIN;
    }

    private final Map<User, Waiting> byTarget = new HashMap<>();

    synchronized LocationStore.Joined join(User target, Waiter waiter, Instant now) {
        Waiting waiting = byTarget.computeIfAbsent(target, unused -> new Waiting());
        waiting.waiters.removeIf(other -> overdue(other, now) || other.id().equals(waiter.id()));
        if (waiting.waiters.size() >= LocationStore.MAX_WAITERS) {
            return LocationStore.Joined.FULL;
        }
        waiting.waiters.add(waiter);
        if (waiting.askedUntil.isAfter(now)) {
            return LocationStore.Joined.SHARED;
        }
        waiting.askedUntil = waiter.deadline();
        return LocationStore.Joined.FIRST;
    }

    synchronized Optional<Waiter> leave(User target, String id, Instant now) {
        return remove(target, waiter -> waiter.id().equals(id)).stream()
                .filter(waiter -> !overdue(waiter, now))
                .findFirst();
    }

    synchronized List<Waiter> release(User target, Instant now) {
        Waiting waiting = byTarget.get(target);
        if (waiting == null) {
            return List.of();
        }
        waiting.askedUntil = Instant.MIN;
        return remove(target, waiter -> waiter.deadline().isAfter(now));
    }

    synchronized void erase(User target) {
        byTarget.remove(target);
    }

    synchronized void dropOverdue(Instant now) {
        byTarget.values().forEach(waiting -> waiting.waiters.removeIf(waiter -> overdue(waiter, now)));
        byTarget.values().removeIf(waiting -> waiting.waiters.isEmpty());
    }

    private List<Waiter> remove(User target, Predicate<Waiter> which) {
        Waiting waiting = byTarget.get(target);
        if (waiting == null) {
            return List.of();
        }
        List<Waiter> removed = waiting.waiters.stream().filter(which).toList();
        waiting.waiters.removeIf(which);
        if (waiting.waiters.isEmpty()) {
            byTarget.remove(target);
        }
        return removed;
    }

    private static boolean overdue(Waiter waiter, Instant now) {
        return waiter.deadline().isBefore(now.minus(LocationStore.WAITER_GRACE));
    }
}
