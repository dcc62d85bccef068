package org.mcxloc.console.internal.api;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.mcxloc.console.internal.access.Sight;
import org.mcxloc.console.internal.access.Trail;
import org.mcxloc.console.internal.access.Viewer;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.http.Exchange;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.console.internal.http.Query;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;

/** A request to the API, from a known viewer. */
record Call(Exchange exchange, Query query, Viewer viewer, Sight sight, Trail trail, Backend backend) {
    private static final int MAX_NAMED = 100;

    /** The service that the query names, else all for which the viewer's token counts. */
    List<McService> services() {
        return query.optional(
                        "service",
                        name -> McService.named(name)
                                .orElseThrow(() -> new IllegalArgumentException("it must be mcptt, mcvideo or mcdata")))
                .map(List::of)
                .orElse(viewer.services());
    }

    /** The identities that the query names. */
    List<McId> named() {
        List<McId> ids = query.all("user", McId::new);
        if (ids.size() > MAX_NAMED) {
            throw Problem.badRequest("user: name at most " + MAX_NAMED + ".");
        }
        return ids;
    }

    /** Those identities in each of the {@link #services}. */
    List<User> users(List<McId> ids) {
        return services().stream()
                .flatMap(service -> ids.stream().map(id -> new User(service, id)))
                .toList();
    }

    boolean byOperator() {
        return viewer instanceof Viewer.Operator;
    }

    /** Answers 200 with one object. */
    void send(String type, Json.Content members) throws IOException {
        try (JsonGenerator json = Json.to(exchange.stream(type))) {
            json.writeStartObject();
            members.write(json);
            json.writeEndObject();
        }
    }

    /** The link to the next page, which this also puts in a Link header. */
    Optional<String> linkTo(Optional<String> cursor) {
        Optional<String> link = cursor.map(next -> exchange.path() + "?" + query.with("cursor", next));
        link.ifPresent(url -> exchange.header("Link", "<" + url + ">; rel=\"next\""));
        return link;
    }
}
