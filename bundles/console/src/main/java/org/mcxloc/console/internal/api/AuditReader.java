package org.mcxloc.console.internal.api;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditEntry.Outcome;
import org.mcxloc.console.internal.format.GeoJson;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.console.internal.http.Query;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;

/** {@code GET /api/v1/audit}: this node's audit log, newest first. */
final class AuditReader {
    static final List<String> PARAMETERS = List.of("user", "actor", "action", "outcome", "from", "to", "limit");

    private AuditReader() {}

    static void serve(Call call) throws IOException {
        Predicate<AuditEntry> filter = filter(call.query());
        int limit = call.query().count("limit", 100, 10_000);
        List<AuditEntry> entries = read(call, filter, limit);
        call.trail().before(Optional.empty(), Outcome.DONE, entries.size() + " entries");
        call.send(Json.TYPE, json -> {
            json.writeArrayFieldStart("entries");
            for (AuditEntry entry : entries) {
                json.writeStartObject();
                json.writeStringField("time", entry.time().toString());
                Json.optional(json, "service", entry.service().map(McService::token));
                json.writeStringField("actor", entry.actor());
                json.writeStringField("action", entry.action());
                Json.optional(json, "user", entry.subject());
                json.writeStringField("outcome", GeoJson.token(entry.outcome()));
                json.writeStringField("policy", entry.policy());
                json.writeStringField("reason", entry.reason());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private static List<AuditEntry> read(Call call, Predicate<AuditEntry> filter, int limit) {
        try {
            return call.backend().audit.get().recent(filter, limit);
        } catch (IOException e) {
            throw Problem.unavailable("The audit log cannot be read: " + e.getMessage());
        }
    }

    private static Predicate<AuditEntry> filter(Query query) {
        Optional<McId> user = query.optional("user", McId::new);
        Optional<String> actor = query.optional("actor", Function.identity());
        Optional<String> action = query.optional("action", Function.identity());
        Optional<Outcome> outcome = query.optional("outcome", AuditReader::outcome);
        Instant from = query.time("from").orElse(Instant.MIN);
        Instant to = query.time("to").orElse(Instant.MAX);
        return entry -> (user.isEmpty() || user.equals(entry.subject()))
                && actor.map(entry.actor()::equals).orElse(true)
                && action.map(entry.action()::equals).orElse(true)
                && outcome.map(entry.outcome()::equals).orElse(true)
                && !entry.time().isBefore(from)
                && entry.time().isBefore(to);
    }

    private static Outcome outcome(String name) {
        return Arrays.stream(Outcome.values())
                .filter(outcome -> outcome.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it must be one of "
                        + Arrays.stream(Outcome.values()).map(GeoJson::token).collect(Collectors.joining(", "))));
    }
}
