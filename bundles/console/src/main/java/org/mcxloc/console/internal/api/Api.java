package org.mcxloc.console.internal.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.console.internal.access.Authenticator;
import org.mcxloc.console.internal.access.Seats;
import org.mcxloc.console.internal.access.Sight;
import org.mcxloc.console.internal.access.Trail;
import org.mcxloc.console.internal.access.Viewer;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.format.AreaFeatures;
import org.mcxloc.console.internal.format.GeoJson;
import org.mcxloc.console.internal.http.Exchange;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.console.internal.http.Query;
import org.mcxloc.console.internal.http.Routes;
import org.mcxloc.console.internal.metrics.Metrics;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.settings.HttpSettings;
import org.mcxloc.settings.NamedArea;
import org.mcxloc.store.LocationStore;

/** The table of routes, and what comes before each: the token, the role, the parameters and a seat. */
public final class Api {
    /** Answers a request whose sender is known. */
    interface Endpoint {
        void serve(Call call) throws IOException;
    }

    enum Role {
        ANYONE,
        OPERATOR
    }

    record Route(String action, Role role, List<String> parameters, Seats seats, Endpoint endpoint) {}

    private final Backend backend;
    private final Authenticator authenticator;
    private final Routes<Route> routes = new Routes<>();
    private final Seats requests = new Seats(32, 24, 8);

    /** The API of that server. */
    public Api(Backend backend, Metrics metrics) {
        this.backend = backend;
        this.authenticator = new Authenticator(backend);
        Cursors cursors =
                new Cursors(new CursorKey(() -> backend.settings().http().flatMap(HttpSettings::token)));
        Seats streams = new Seats(48, 32, 6);
        metrics.gauge("mcxloc.console.streams", "Open event streams", streams::taken);

        add("GET", "locations", Role.ANYONE, call -> Locations.serve(call, cursors), Locations.PARAMETERS);
        add("GET", "history", Role.ANYONE, History::serve, List.of("service", "user", "from", "to", "format"));
        add("POST", "locate", Role.ANYONE, Locate::serve, List.of("service", "user"));
        add("GET", "areas", Role.ANYONE, Api::areas, List.of());
        add("GET", "status", Role.ANYONE, call -> Status.serve(call, metrics), List.of());
        add("GET", "bindings", Role.OPERATOR, call -> Bindings.serve(call, cursors), Bindings.PARAMETERS);
        add("GET", "audit", Role.OPERATOR, AuditReader::serve, AuditReader.PARAMETERS);
        add("DELETE", "users", Role.OPERATOR, Api::erase, List.of("service", "user"));
        Endpoint events = call -> new EventStream(call, authenticator, metrics.monitor()).serve();
        routes.add(
                "GET", "/api/v1/events", new Route("events", Role.ANYONE, List.of("service", "user"), streams, events));
    }

    /** Answers a request under {@code /api}. */
    public void serve(Exchange exchange) throws IOException {
        Viewer viewer = authenticator.identify(exchange);
        Route route = routes.find(exchange);
        Trail trail = new Trail(backend, viewer, route.action());
        if (route.role() == Role.OPERATOR && viewer instanceof Viewer.Member) {
            trail.note(Optional.empty(), AuditEntry.Outcome.REFUSED, "it needs the operator's token");
            throw new Problem(403, "This route needs the operator's token.");
        }
        Query query = exchange.query();
        query.allowOnly(route.parameters());
        route.seats().take(viewer);
        try {
            route.endpoint().serve(new Call(exchange, query, viewer, new Sight(backend, viewer), trail, backend));
        } finally {
            route.seats().leave(viewer);
        }
    }

    Map<String, Route> routes() {
        return routes.all();
    }

    private void add(String method, String name, Role role, Endpoint endpoint, List<String> parameters) {
        String action = method.equals("DELETE") ? "erase" : name;
        routes.add(method, "/api/v1/" + name, new Route(action, role, parameters, requests, endpoint));
    }

    private static void areas(Call call) throws IOException {
        List<NamedArea> areas = call.backend().settings().areas().all().stream()
                .filter(area -> call.sight().knowsAreasOf(area.group()))
                .toList();
        call.send(GeoJson.TYPE, json -> {
            GeoJson.startFeatures(json);
            for (NamedArea area : areas) {
                AreaFeatures.write(json, area);
            }
            json.writeEndArray();
        });
    }

    private static void erase(Call call) {
        for (User user : call.users(List.of(call.query().required("user", McId::new)))) {
            LocationStore store = call.backend().store();
            call.trail().before(Optional.of(user), AuditEntry.Outcome.DONE, "the operator's token");
            try {
                Backend.await(store.erase(user), "the store");
            } catch (Problem failure) {
                call.trail().note(Optional.of(user), AuditEntry.Outcome.UNANSWERED, "the store did not confirm it");
                throw failure;
            }
        }
        call.exchange().sendNothing();
    }
}
