package org.mcxloc.console.internal.api;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.audit.AuditEntry.Outcome;
import org.mcxloc.authorization.Decision;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.format.GeoJson;
import org.mcxloc.console.internal.format.TrackFormat;
import org.mcxloc.console.internal.format.TrackWriter;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.store.Page;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** {@code GET /api/v1/history}: where a user was, oldest first within each service. */
final class History {
    private static final int CHUNK = 1_000;

    /** Stored times are never in the future, but another node's clock may be ahead of this one's. */
    private static final Duration CLOCK_MARGIN = Duration.ofHours(1);

    private final Call call;
    private final Instant from;
    private final Instant to;

    private History(Call call) {
        this.call = call;
        Optional<Instant> start = call.query().time("from");
        Optional<Instant> end = call.query().time("to");
        if (start.isPresent() && end.isPresent() && start.get().isAfter(end.get())) {
            throw Problem.badRequest("from: it must not be later than to.");
        }
        from = start.orElse(Instant.EPOCH);
        to = Collections.max(List.of(from, end.orElse(call.backend().now().plus(CLOCK_MARGIN))));
    }

    static void serve(Call call) throws IOException {
        History history = new History(call);
        List<User> users = call.users(List.of(call.query().required("user", McId::new)));
        TrackFormat format = call.query()
                .optional("format", TrackFormat::named)
                .orElseGet(() ->
                        TrackFormat.accepted(call.exchange().header("Accept").orElse("*/*")));
        if (format != TrackFormat.GEOJSON) {
            call.exchange().header("Content-Disposition", "attachment; filename=history." + GeoJson.token(format));
        }
        TrackWriter track = format.open(call.exchange().stream(format.type()));
        for (User user : users) {
            history.write(user, track);
        }
        track.finish();
    }

    private void write(User user, TrackWriter track) throws IOException {
        Set<Outcome> audited = EnumSet.noneOf(Outcome.class);
        Optional<String> cursor = Optional.empty();
        do {
            // Consent is sought again for each chunk, since a slow reader may take minutes.
            Snapshot now = call.backend().read(user);
            Decision decision = call.sight().of(now);
            if (!decision.granted()) {
                call.trail().note(Optional.of(user), Outcome.REFUSED, decision.reason());
                if (audited.contains(Outcome.DISCLOSED)) {
                    throw new Problem(403, "The user stopped sharing.");
                }
                return;
            }
            Decision otherwise = call.sight().ofReport(now, !now.inEmergency());
            Page<Sighting> page =
                    Backend.await(call.backend().store().history(user, from, to, cursor, CHUNK), "the store");
            for (Sighting sighting : page.items()) {
                Decision own = sighting.emergency() == now.inEmergency() ? decision : otherwise;
                Outcome outcome = own.granted() ? Outcome.DISCLOSED : Outcome.REFUSED;
                if (audited.add(outcome)) {
                    call.trail().before(Optional.of(user), outcome, own.reason() + period());
                }
                if (own.granted()) {
                    track.write(sighting);
                }
            }
            cursor = page.next();
        } while (cursor.isPresent());
        if (audited.isEmpty()) {
            call.trail().note(Optional.of(user), Outcome.UNANSWERED, "nothing is stored" + period());
        }
    }

    private String period() {
        return call.query().time("from").map(time -> ", from " + time).orElse("")
                + call.query().time("to").map(time -> ", to " + time).orElse("");
    }
}
