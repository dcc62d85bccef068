package org.mcxloc.console.internal.api;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.console.internal.format.GeoJson;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.store.Binding;
import org.mcxloc.store.Snapshot;

/** {@code GET /api/v1/bindings}: the bindings from service authorisation, and a named user's standing ones too. */
final class Bindings {
    static final List<String> PARAMETERS = List.of("service", "user", "limit", "cursor");

    private Bindings() {}

    static void serve(Call call, Cursors cursors) throws IOException {
        Instant now = call.backend().now();
        List<McId> named = call.named();
        FleetWalk.Result page = named.isEmpty()
                ? FleetWalk.page(
                        call,
                        cursors,
                        stored -> stored.stream()
                                .filter(snapshot ->
                                        !snapshot.state().bindingsAt(now).isEmpty()
                                                || !standing(call, snapshot.user())
                                                        .isEmpty())
                                .toList())
                : new FleetWalk.Result(
                        call.users(named).stream().map(call.backend()::read).toList(), Optional.empty());
        if (named.isEmpty()) {
            call.trail()
                    .before(
                            Optional.empty(),
                            AuditEntry.Outcome.DONE,
                            page.users().size() + " users of the fleet");
        } else {
            page.users()
                    .forEach(snapshot -> call.trail()
                            .before(Optional.of(snapshot.user()), AuditEntry.Outcome.DONE, "the operator's token"));
        }
        Optional<String> next = call.linkTo(page.next().map(place -> cursors.write(place, call.viewer())));
        call.send(Json.TYPE, json -> {
            json.writeArrayFieldStart("bindings");
            for (Snapshot snapshot : page.users()) {
                for (Impu impu : standing(call, snapshot.user())) {
                    write(json, snapshot.user(), impu, Optional.empty());
                }
                for (Binding binding : snapshot.state().bindingsAt(now)) {
                    write(json, snapshot.user(), binding.impu(), Optional.of(binding));
                }
            }
            json.writeEndArray();
            Json.optional(json, "next", next);
        });
    }

    private static List<Impu> standing(Call call, User user) {
        return call.backend()
                .settings()
                .directory()
                .find(user.id())
                .map(DirectoryEntry::impus)
                .orElse(List.of());
    }

    private static void write(JsonGenerator json, User user, Impu impu, Optional<Binding> authorised)
            throws IOException {
        json.writeStartObject();
        GeoJson.user(json, user);
        json.writeStringField("impu", impu.uri());
        json.writeBooleanField("standing", authorised.isEmpty());
        Json.optional(json, "clientId", authorised.map(Binding::clientId));
        Json.optional(json, "expires", authorised.map(Binding::expires));
        json.writeEndObject();
    }
}
