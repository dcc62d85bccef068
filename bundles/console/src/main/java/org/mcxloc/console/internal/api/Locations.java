package org.mcxloc.console.internal.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mcxloc.audit.AuditEntry.Outcome;
import org.mcxloc.authorization.Decision;
import org.mcxloc.console.internal.format.GeoJson;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.model.Area;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.Point;
import org.mcxloc.model.User;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.GroupNames;
import org.mcxloc.store.Snapshot;

/** {@code GET /api/v1/locations}: the latest positions. */
final class Locations {
    static final List<String> PARAMETERS = List.of("service", "user", "group", "area", "bbox", "limit", "cursor");

    private final Call call;
    private final Predicate<Snapshot> wanted;
    private final Map<User, String> granted = new HashMap<>();
    private int withheld;

    private Locations(Call call) {
        this.call = call;
        this.wanted = filter(call);
    }

    static void serve(Call call, Cursors cursors) throws IOException {
        Locations locations = new Locations(call);
        List<McId> named = call.named();
        FleetWalk.Result page = named.isEmpty() ? locations.ofFleet(cursors) : locations.of(call.users(named));
        Optional<String> next = call.linkTo(page.next().map(place -> cursors.write(place, call.viewer())));
        call.send(GeoJson.TYPE, json -> {
            GeoJson.startFeatures(json);
            for (Snapshot snapshot : page.users()) {
                json.writeStartObject();
                GeoJson.latest(json, snapshot, call.sight().groupsOf(snapshot.user()));
                json.writeEndObject();
            }
            json.writeEndArray();
            Json.optional(json, "next", next);
        });
    }

    private FleetWalk.Result of(List<User> named) {
        List<Snapshot> shown = new ArrayList<>();
        for (User user : named) {
            Snapshot snapshot = call.backend().read(user);
            Decision decision = call.sight().of(snapshot);
            if (!decision.granted()) {
                call.trail().note(Optional.of(user), Outcome.REFUSED, decision.reason());
            } else if (wanted.test(snapshot)) {
                shown.add(snapshot);
                granted.put(user, decision.reason());
            } else {
                call.trail().note(Optional.of(user), Outcome.UNANSWERED, "no stored position matches");
            }
        }
        call.trail().disclosing(granted);
        return new FleetWalk.Result(shown, Optional.empty());
    }

    private FleetWalk.Result ofFleet(Cursors cursors) {
        FleetWalk.Result page = FleetWalk.page(call, cursors, this::choose);
        if (page.users().isEmpty() && withheld == 0) {
            call.trail().note(Optional.empty(), Outcome.UNANSWERED, "no stored position matches");
        } else if (call.byOperator()) {
            call.trail()
                    .before(Optional.empty(), Outcome.DISCLOSED, page.users().size() + " positions of the fleet");
        } else {
            granted.keySet().retainAll(page.users().stream().map(Snapshot::user).collect(Collectors.toSet()));
            call.trail().disclosing(granted);
        }
        if (withheld > 0) {
            call.trail().note(Optional.empty(), Outcome.REFUSED, "users who do not share were left out of a list");
        }
        return page;
    }

    /**
     * The policy comes before the filters. Were it asked only about those in a box, its delay, its failure or its count in
     * the metrics would tell a member whether a hidden user is in there.
     */
    private List<Snapshot> choose(List<Snapshot> stored) {
        List<Decision> decisions = call.sight().of(stored);
        List<Snapshot> chosen = new ArrayList<>();
        for (int i = 0; i < stored.size(); i++) {
            Snapshot snapshot = stored.get(i);
            if (!decisions.get(i).granted()) {
                withheld++;
            } else if (wanted.test(snapshot)) {
                chosen.add(snapshot);
                granted.put(snapshot.user(), decisions.get(i).reason());
            }
        }
        return chosen;
    }

    private static Predicate<Snapshot> filter(Call call) {
        Optional<GroupId> group = call.query().optional("group", GroupNames::parse);
        List<Predicate<Point>> regions = new ArrayList<>();
        call.query().optional("bbox", Box::parse).ifPresent(box -> regions.add(box::contains));
        call.query().optional("area", id -> area(call, id)).ifPresent(area -> regions.add(area::contains));
        return snapshot -> GeoJson.hasFeature(snapshot)
                && (group.isEmpty() || call.sight().groupsOf(snapshot.user()).contains(group.get()))
                && regions.stream()
                        .allMatch(region -> snapshot.latest()
                                .flatMap(latest -> latest.location().point())
                                .filter(region)
                                .isPresent());
    }

    private static Area area(Call call, String id) {
        Areas areas = call.backend().settings().areas();
        // Form encoding writes a space as a plus sign.
        return areas.find(id)
                .or(() -> areas.find(id.replace('+', ' ')))
                .filter(area -> call.sight().knowsAreasOf(area.group()))
                .orElseThrow(() -> new IllegalArgumentException("/api/v1/areas lists no area with that id"))
                .area();
    }
}
