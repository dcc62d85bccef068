package org.mcxloc.procedures.internal;

import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.internal.plugin.Policies;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;

/** Writes the procedures' entries to the audit log. */
final class Audit {
    /** Who asked what about whom. */
    record Matter(Optional<McService> service, String actor, String action, Optional<McId> subject) {
        static Matter of(McId requester, String action, User target) {
            return new Matter(Optional.of(target.service()), requester.uri(), action, Optional.of(target.id()));
        }

        static Matter of(McService service, String actor, String action) {
            return new Matter(Optional.of(service), actor, action, Optional.empty());
        }

        Matter about(McId user) {
            return new Matter(service, actor, action, Optional.of(user));
        }
    }

    private final AuditLog log;
    private final Home home;
    private final Clock clock;

    Audit(AuditLog log, Home home, Clock clock) {
        this.log = log;
        this.home = home;
        this.clock = clock;
    }

    /** Completes once the disclosure is on record. Only then may the location go. */
    CompletionStage<Void> disclosing(Matter matter, Policies.Ruling ruling) {
        return log.append(entry(matter, AuditEntry.Outcome.DISCLOSED, ruling.policy(), ruling.reason()));
    }

    /** Notes the ruling if it is a refusal, and tells whether it is a grant. */
    boolean granted(Matter matter, Policies.Ruling ruling) {
        if (!ruling.granted()) {
            log.note(entry(matter, AuditEntry.Outcome.REFUSED, ruling.policy(), ruling.reason()));
        }
        return ruling.granted();
    }

    void note(Matter matter, AuditEntry.Outcome outcome, String reason) {
        log.note(entry(matter, outcome, home.settings().server().policy(), reason));
    }

    void unanswered(Matter matter, String reason) {
        note(matter, AuditEntry.Outcome.UNANSWERED, reason);
    }

    /** Notes a refusal, and returns it to be thrown. */
    RefusedException refuse(Matter matter, Refusal refusal, String reason) {
        note(matter, AuditEntry.Outcome.REFUSED, reason);
        return new RefusedException(refusal, matter.service, reason);
    }

    /** The end of work that no response waits for: a failure can only be put on record. The result never fails. */
    CompletionStage<Void> settle(Matter matter, CompletionStage<?> work) {
        return work.handle((result, failure) -> {
            if (failure != null) {
                unanswered(matter, reason(failure));
            }
            return null;
        });
    }

    Optional<String> trouble() {
        return log.trouble();
    }

    static String reason(Throwable failure) {
        Throwable cause = RefusedException.unwrap(failure);
        return cause instanceof RefusedException
                ? String.valueOf(cause.getMessage())
                : "failed with " + cause.getClass().getName();
    }

    private AuditEntry entry(Matter matter, AuditEntry.Outcome outcome, String policy, String reason) {
        return new AuditEntry(
                clock.instant(), matter.service, matter.actor, matter.action, matter.subject, outcome, policy, reason);
    }
}
