package org.mcxloc.console.internal.access;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.settings.Home;

/** Audits requests without a valid token, but so few that a flood of them cannot push the rest out of the log. */
final class Strangers {
    private static final int ENTRIES_PER_MINUTE = 60;

    private final Backend backend;
    private Instant minute = Instant.EPOCH;
    private int written;
    private long leftOut;

    Strangers(Backend backend) {
        this.backend = backend;
    }

    synchronized void refused(String address, String reason) {
        Instant now = backend.now();
        Instant thisMinute = now.truncatedTo(ChronoUnit.MINUTES);
        if (!thisMinute.equals(minute)) {
            minute = thisMinute;
            written = 0;
        }
        Optional<AuditLog> log = backend.audit.find();
        Optional<Home> home = backend.home.find();
        if (written == ENTRIES_PER_MINUTE || log.isEmpty() || home.isEmpty()) {
            leftOut++;
            return;
        }
        log.get()
                .note(new AuditEntry(
                        now,
                        Optional.empty(),
                        address,
                        "sign-in",
                        Optional.empty(),
                        AuditEntry.Outcome.REFUSED,
                        home.get().settings().server().policy(),
                        leftOut == 0 ? reason : reason + " (after " + leftOut + " more such refusals)"));
        written++;
        leftOut = 0;
    }
}
