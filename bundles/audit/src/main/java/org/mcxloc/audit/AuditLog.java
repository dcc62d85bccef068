package org.mcxloc.audit;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/** Keeps who asked about whom, and what came of it. */
@ProviderType
public interface AuditLog {
    /**
     * Appends an entry without blocking. The stage completes once the entry would survive a killed process, and fails if
     * it cannot be written. A location is disclosed only after its entry's stage has completed.
     */
    CompletionStage<Void> append(AuditEntry entry);

    /** Appends an entry on which nothing waits. If it cannot be written, {@link #trouble} and the ordinary log say so. */
    void note(AuditEntry entry);

    /** Up to {@code limit} matching entries, newest first. It blocks while it reads. */
    List<AuditEntry> recent(Predicate<AuditEntry> matching, int limit) throws IOException;

    /** Why entries cannot be written just now; empty when they can. */
    Optional<String> trouble();
}
