package org.mcxloc.audit.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.mcxloc.audit.AuditEntry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One kind of entry, with a queue and a share of the disk that no other kind can take from it. */
final class Lane {
    private static final Logger LOG = LoggerFactory.getLogger(Lane.class);
    private static final int MAX_GROUP = 1024;
    private static final Duration LOSS_NOTE_INTERVAL = Duration.ofSeconds(1);

    private record Queued(AuditEntry entry, CompletableFuture<Void> written) {}

    private final String name;
    private final Series series;
    private final int percent;
    private final Clock clock;
    private final BlockingQueue<Queued> queue;
    private final AtomicLong lost = new AtomicLong();
    private long nextLossNoteNanos = System.nanoTime();
    private volatile Optional<String> trouble = Optional.empty();

    Lane(Path directory, String name, int percent, int capacity, Clock clock) {
        this.name = name;
        this.percent = percent;
        this.clock = clock;
        series = new Series(directory, name);
        queue = new ArrayBlockingQueue<>(capacity);
    }

    CompletableFuture<Void> add(AuditEntry entry) {
        CompletableFuture<Void> written = new CompletableFuture<>();
        if (!queue.offer(new Queued(AuditLines.bounded(entry), written))) {
            lost.incrementAndGet();
            written.completeExceptionally(new IOException("the audit log cannot keep up"));
        }
        return written;
    }

    /** Writes what waits, as one group, and tells whether there was anything. Only the writer calls it. */
    boolean writeGroup(long auditBytes) {
        List<Queued> group = new ArrayList<>();
        queue.drainTo(group, MAX_GROUP);
        List<byte[]> lines = new ArrayList<>();
        // The note of a loss is also the attempt that finds a full disk to have room again.
        long missing = System.nanoTime() - nextLossNoteNanos >= 0 ? lost.getAndSet(0) : 0;
        if (missing > 0) {
            nextLossNoteNanos = System.nanoTime() + LOSS_NOTE_INTERVAL.toNanos();
            lines.add(AuditLines.write(lossNote(missing)));
        }
        group.forEach(queued -> lines.add(AuditLines.write(queued.entry)));
        if (lines.isEmpty()) {
            return false;
        }
        try {
            series.append(lines, auditBytes / 100 * percent);
            if (missing > 0) {
                LOG.warn("The audit log lacks {} entries in its {} files", missing, name);
            }
            trouble = Optional.empty();
            group.forEach(queued -> queued.written.complete(null));
        } catch (IOException | UncheckedIOException e) {
            if (trouble.isEmpty()) {
                LOG.error("The audit log cannot write its {} files: {}", name, e.toString());
            }
            trouble = Optional.of("the audit log cannot be written: " + e.getMessage());
            lost.addAndGet(missing + group.size());
            group.forEach(queued -> queued.written.completeExceptionally(e));
        }
        return !group.isEmpty();
    }

    /** Fails whatever came too late for the writer. */
    void abandon() {
        for (Queued queued = queue.poll(); queued != null; queued = queue.poll()) {
            queued.written.completeExceptionally(new IOException("the audit log is closed"));
        }
    }

    List<AuditEntry> recent(Predicate<AuditEntry> matching, int limit) throws IOException {
        return series.recent(matching, limit);
    }

    Optional<String> trouble() {
        return trouble;
    }

    private AuditEntry lossNote(long missing) {
        return new AuditEntry(
                clock.instant(),
                Optional.empty(),
                "mcxloc",
                "audit",
                Optional.empty(),
                AuditEntry.Outcome.UNANSWERED,
                "",
                missing + " entries could not be written");
    }
}
