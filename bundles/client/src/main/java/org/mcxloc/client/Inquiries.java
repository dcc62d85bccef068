package org.mcxloc.client;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;

/** A client's requests for others' locations, and the answers that each has had so far (TS 24.379 13.3.3.2). */
final class Inquiries {
    private static final int MAX_OPEN = 1000;

    private final ServerLink link;
    private final Map<String, Inquiry> open = new ConcurrentHashMap<>();

    Inquiries(ServerLink link) {
        this.link = link;
    }

    CompletableFuture<Map<McId, Report>> ask(
            List<McId> targets, boolean refresh, Optional<LocationFilter> filter, Duration wait) {
        if (open.size() >= MAX_OPEN) {
            return CompletableFuture.failedFuture(new IOException("too many requests are waiting for answers"));
        }
        String id = UUID.randomUUID().toString();
        Inquiry inquiry = new Inquiry(targets);
        open.put(id, inquiry);
        link.ask(targets, new Request(id, refresh, filter))
                .thenRun(() -> inquiry.over.completeOnTimeout(true, wait.toMillis(), TimeUnit.MILLISECONDS))
                .exceptionally(failure -> {
                    inquiry.over.completeExceptionally(failure);
                    return null;
                });
        // A copy, so that a caller who cancels it cannot keep the inquiry from being forgotten.
        return inquiry.over.whenComplete((over, failure) -> open.remove(id)).thenApply(over -> inquiry.answers());
    }

    void received(Report report) {
        report.reportId().map(open::get).ifPresent(inquiry -> inquiry.add(report));
    }

    /** Ends every wait, with the answers so far. */
    void stop() {
        open.values().forEach(inquiry -> inquiry.over.complete(true));
    }

    private static final class Inquiry {
        private final Set<McId> targets;
        private final Map<McId, Report> answers = new ConcurrentHashMap<>();
        private final CompletableFuture<Boolean> over = new CompletableFuture<>();

        Inquiry(List<McId> targets) {
            this.targets = new LinkedHashSet<>(targets);
        }

        /** F.3.3 requires the reporting URI only where a request has several targets. */
        void add(Report report) {
            report.reportingUser()
                    .or(() -> targets.size() == 1 ? targets.stream().findFirst() : Optional.empty())
                    .filter(targets::contains)
                    .ifPresent(target -> answers.put(target, report));
            if (answers.size() == targets.size()) {
                over.complete(true);
            }
        }

        Map<McId, Report> answers() {
            Map<McId, Report> ordered = new LinkedHashMap<>();
            targets.forEach(target ->
                    Optional.ofNullable(answers.get(target)).ifPresent(report -> ordered.put(target, report)));
            return Collections.unmodifiableMap(ordered);
        }
    }
}
