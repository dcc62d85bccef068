package org.mcxloc.console.internal.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditEntry.Outcome;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;

/** The audit entries of one request. Those that precede a disclosure or a change are written before they return. */
public final class Trail {
    /** Few enough entries at once that they leave room in the log's queue for those of SIP requests. */
    private static final int BATCH = 256;

    private final Backend backend;
    private final Viewer viewer;
    private final String action;

    /** The trail of a viewer who does that. */
    public Trail(Backend backend, Viewer viewer, String action) {
        this.backend = backend;
        this.viewer = viewer;
        this.action = action;
    }

    /** Records that each of these users' locations is about to go out, and why it may. */
    public void disclosing(Map<User, String> reasons) {
        List<CompletableFuture<?>> writes = new ArrayList<>();
        reasons.forEach((user, reason) -> {
            writes.add(append(entry(Optional.of(user), Outcome.DISCLOSED, reason)));
            if (writes.size() == BATCH) {
                finish(writes);
            }
        });
        finish(writes);
    }

    /** Records something that is about to happen, to one user or to none in particular. */
    public void before(Optional<User> subject, Outcome outcome, String reason) {
        Backend.await(append(entry(subject, outcome, reason)), "the audit log");
    }

    /** Records something on which nothing waits, such as a refusal. */
    public void note(Optional<User> subject, Outcome outcome, String reason) {
        backend.audit.get().note(entry(subject, outcome, reason));
    }

    private CompletableFuture<Void> append(AuditEntry entry) {
        return backend.audit.get().append(entry).toCompletableFuture();
    }

    private static void finish(List<CompletableFuture<?>> writes) {
        Backend.await(CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new)), "the audit log");
        writes.clear();
    }

    private AuditEntry entry(Optional<User> subject, Outcome outcome, String reason) {
        Optional<McService> service = subject.map(User::service);
        String actor = viewer instanceof Viewer.Member member
                ? service.flatMap(member::id).map(McId::uri).orElse(member.name())
                : viewer.name();
        return new AuditEntry(
                backend.now(),
                service,
                actor,
                action,
                subject.map(User::id),
                outcome,
                backend.settings().server().policy(),
                reason);
    }
}
