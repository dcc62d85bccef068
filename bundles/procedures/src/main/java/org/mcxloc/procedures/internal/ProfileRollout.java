package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.internal.plugin.Tasks;
import org.mcxloc.settings.Settings;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Page;
import org.mcxloc.store.Snapshot;

/**
 * Brings every bound client up to the operator's profiles, at a paced rate. It runs at start, for edits made while the
 * server was down, and after each edit of profiles or groups. The store decides which node sends to a client.
 */
final class ProfileRollout {
    private static final int PAGE = 500;
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final Context context;
    private final Configurations configurations;
    private final Semaphore edits = new Semaphore(1);
    private final Thread thread = Tasks.threads("mcxloc-profiles").newThread(this::run);
    private final Runnable stopFollowing;
    private Settings seen;

    ProfileRollout(Context context, Configurations configurations) {
        this.context = context;
        this.configurations = configurations;
        seen = context.settings();
        stopFollowing = context.home().onChange(this::edited);
        thread.start();
    }

    void close() {
        stopFollowing.run();
        thread.interrupt();
    }

    private synchronized void edited() {
        Settings now = context.settings();
        if (!now.profiles().equals(seen.profiles()) || !now.directory().equals(seen.directory())) {
            edits.release();
        }
        seen = now;
    }

    private void run() {
        try {
            while (true) {
                edits.acquire();
                edits.drainPermits();
                try {
                    for (McService service : McService.values()) {
                        updateStored(service);
                        updateStanding(service);
                    }
                } catch (ExecutionException storeAway) {
                    Thread.sleep(RETRY.toMillis());
                    edits.release();
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void updateStored(McService service) throws InterruptedException, ExecutionException {
        Optional<String> cursor = Optional.empty();
        do {
            Optional<String> from = cursor;
            Page<Snapshot> page = context.stores()
                    .call("users", store -> store.users(service, from, PAGE))
                    .toCompletableFuture()
                    .get();
            for (Snapshot snapshot : page.items()) {
                update(snapshot);
            }
            cursor = page.next();
        } while (cursor.isPresent());
    }

    /** Users with a standing binding are bound although the store may never have heard of them. */
    private void updateStanding(McService service) throws InterruptedException, ExecutionException {
        for (DirectoryEntry entry : context.settings().directory().entries()) {
            User user = new User(service, entry.id());
            if (configurations.isOutdated(user, ClientState.NONE)) {
                update(context.stores().read(user).toCompletableFuture().get());
            }
        }
    }

    private void update(Snapshot snapshot) throws InterruptedException {
        if (configurations.isOutdated(snapshot.user(), snapshot.state())) {
            configurations.update(snapshot.user());
            TimeUnit.NANOSECONDS.sleep(
                    TimeUnit.SECONDS.toNanos(1) / context.server().limits().configurationsPerSecond());
        }
    }
}
