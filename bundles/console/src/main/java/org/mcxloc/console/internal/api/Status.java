package org.mcxloc.console.internal.api;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.mcxloc.console.internal.access.Viewer;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.console.internal.metrics.Metrics;
import org.mcxloc.model.McService;
import org.mcxloc.procedures.operator.Operations;
import org.mcxloc.settings.HttpSettings;
import org.mcxloc.settings.ServerSettings;

/** {@code GET /api/v1/status}: who the viewer is and how to draw the map; for the operator, also how the server stands. */
final class Status {
    private Status() {}

    static void serve(Call call, Metrics metrics) throws IOException {
        Optional<HttpSettings> http = call.backend().settings().http();
        call.exchange().send(200, Json.TYPE, Json.object(json -> {
            json.writeStringField("time", call.backend().now().toString());
            viewer(json, call.viewer());
            Json.optional(json, "tileUrl", http.flatMap(HttpSettings::tileUrl));
            Json.optional(json, "tileAttribution", http.flatMap(HttpSettings::tileAttribution));
            if (call.byOperator()) {
                server(json, call.backend(), metrics);
            }
        }));
    }

    private static void viewer(JsonGenerator json, Viewer viewer) throws IOException {
        json.writeObjectFieldStart("viewer");
        json.writeStringField("name", viewer.name());
        json.writeBooleanField("operator", viewer instanceof Viewer.Operator);
        Json.strings(
                json,
                "services",
                viewer.services().stream().map(McService::token).toList());
        if (viewer instanceof Viewer.Member member) {
            json.writeStringField("expires", member.expires().toString());
        }
        json.writeEndObject();
    }

    private static void server(JsonGenerator json, Backend backend, Metrics metrics) throws IOException {
        ServerSettings settings = backend.settings().server();
        Optional<Operations.Status> status = backend.operations.find().map(Operations::status);
        json.writeObjectFieldStart("server");
        json.writeStringField("policy", status.map(Operations.Status::policy).orElse(settings.policy()));
        json.writeStringField(
                "store",
                status.map(Operations.Status::store).orElse(settings.store().name()));
        json.writeNumberField("pending", status.map(Operations.Status::pending).orElse(0));
        Json.strings(json, "troubles", backend.troubles());
        Json.strings(json, "refusedEdits", backend.home.get().refusedEdits());
        counts(json, "received", metrics.received());
        counts(json, "refused", metrics.refused());
        counts(json, "warnings", metrics.warnings());
        counts(json, "shed", metrics.shed());
        json.writeEndObject();
    }

    private static void counts(JsonGenerator json, String name, Map<String, Long> counts) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            json.writeNumberField(count.getKey(), count.getValue());
        }
        json.writeEndObject();
    }
}
