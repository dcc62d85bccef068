package org.mcxloc.audit.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.settings.Home;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * The audit log in {@code data/audit/}. Anyone who can reach the server can cause refusals, so those have queues and files
 * of their own, and a flood of them neither holds up nor pushes out the record of disclosures.
 */
@Component(immediate = true)
public final class FileAuditLog implements AuditLog {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration TIME_TO_DRAIN = Duration.ofSeconds(5);

    private final LongSupplier budgetBytes;
    private final Lane disclosures;
    private final Lane refusals;
    private final Lane rejections;
    private final List<Lane> lanes;
    private final Thread writer;
    private volatile boolean closing;
    private volatile boolean closed;

    /** Starts the writer. */
    @Activate
    public FileAuditLog(@Reference Home home) {
        this(
                home.data().resolve("audit"),
                () -> home.settings().server().limits().auditBytes(),
                Clock.systemUTC());
    }

    FileAuditLog(Path directory, LongSupplier budgetBytes, Clock clock) {
        this.budgetBytes = budgetBytes;
        disclosures = new Lane(directory, "audit-disclosures", 70, 65_536, clock);
        refusals = new Lane(directory, "audit-refusals", 20, 32_768, clock);
        rejections = new Lane(directory, "audit-rejections", 10, 8192, clock);
        lanes = List.of(disclosures, refusals, rejections);
        writer = new Thread(this::writeUntilClosed, "mcxloc-audit");
        writer.setDaemon(true);
        writer.start();
    }

    @Deactivate
    void close() throws InterruptedException {
        closing = true;
        LockSupport.unpark(writer);
        writer.join(TIME_TO_DRAIN.toMillis());
        closed = true;
        lanes.forEach(Lane::abandon);
    }

    @Override
    public CompletionStage<Void> append(AuditEntry entry) {
        Lane lane = laneOf(entry);
        CompletionStage<Void> written = lane.add(entry);
        LockSupport.unpark(writer);
        if (closed) {
            lane.abandon();
        }
        return written;
    }

    @Override
    public void note(AuditEntry entry) {
        append(entry);
    }

    @Override
    public List<AuditEntry> recent(Predicate<AuditEntry> matching, int limit) throws IOException {
        List<AuditEntry> found = new ArrayList<>();
        for (Lane lane : lanes) {
            found.addAll(lane.recent(matching, limit));
        }
        return found.stream()
                .sorted(Comparator.comparing(AuditEntry::time).reversed())
                .limit(Math.max(0, limit))
                .toList();
    }

    @Override
    public Optional<String> trouble() {
        return disclosures.trouble().or(refusals::trouble).or(rejections::trouble);
    }

    private Lane laneOf(AuditEntry entry) {
        if (entry.outcome() != AuditEntry.Outcome.REFUSED) {
            return disclosures;
        }
        return entry.subject().isPresent() ? refusals : rejections;
    }

    private void writeUntilClosed() {
        while (!closed) {
            boolean last = closing;
            boolean busy = false;
            for (Lane lane : lanes) {
                busy |= lane.writeGroup(budgetBytes.getAsLong());
            }
            if (!busy && last) {
                return;
            }
            if (!busy) {
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }
}
