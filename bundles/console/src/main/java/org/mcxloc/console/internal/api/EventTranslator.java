package org.mcxloc.console.internal.api;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.audit.AuditEntry.Outcome;
import org.mcxloc.authorization.Decision;
import org.mcxloc.console.internal.format.GeoJson;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreEvent;

/**
 * Turns the store's events into those that one viewer may see, with consent sought for each.
 *
 * <p>An entry for each event would flood the audit log, so it gets one a minute for each user shown to a member or named
 * in the query, and one a minute for the rest together.
 */
final class EventTranslator {
    private static final Duration AUDIT_PERIOD = Duration.ofMinutes(1);
    private static final int MAX_REMEMBERED = 100_000;

    private record Audited(Optional<User> subject, Outcome outcome) {}

    private final Call call;
    private final Set<McId> named;
    private final Set<Audited> audited = new HashSet<>();
    private final Map<User, String> toAudit = new HashMap<>();

    /** Those whom a member knows from this stream, and so may be told are gone. */
    private final Set<User> shown = new HashSet<>();

    private Instant periodEnd = Instant.MIN;

    EventTranslator(Call call, Set<McId> named) {
        this.call = call;
        this.named = named;
    }

    static User userOf(StoreEvent event) {
        if (event instanceof StoreEvent.Reported reported) {
            return reported.sighting().user();
        }
        return event instanceof StoreEvent.Crossed crossed
                ? crossed.crossing().user()
                : ((StoreEvent.Erased) event).user();
    }

    /** The events to send. Their audit entries are written when this returns. */
    List<ServerEvent> translate(List<StoreEvent> events) {
        Instant now = call.backend().now();
        if (now.isAfter(periodEnd) || audited.size() > MAX_REMEMBERED) {
            audited.clear();
            periodEnd = now.plus(AUDIT_PERIOD);
        }
        List<ServerEvent> translated = new ArrayList<>();
        for (StoreEvent event : events) {
            translate(event).ifPresent(translated::add);
        }
        if (!toAudit.isEmpty()) {
            call.trail().disclosing(toAudit);
            toAudit.clear();
        }
        return translated;
    }

    private Optional<ServerEvent> translate(StoreEvent event) {
        if (event instanceof StoreEvent.Reported reported) {
            return position(reported);
        }
        return event instanceof StoreEvent.Crossed crossed ? crossing(crossed.crossing()) : removal(userOf(event));
    }

    private Optional<ServerEvent> position(StoreEvent.Reported reported) {
        Sighting sighting = reported.sighting();
        User user = sighting.user();
        Snapshot own = new Snapshot(user, Optional.of(sighting), sighting.emergency(), ClientState.NONE);
        // A late report, or one with no location, may still have changed the latest position or the emergency.
        boolean tellsAll = reported.newest() && sighting.location().locates();
        Snapshot now = tellsAll && call.byOperator() ? own : call.backend().read(user);
        Snapshot told = tellsAll ? own : now;
        // A user with no position has a feature only while an emergency lasts, and this report may have ended one.
        if (!GeoJson.hasFeature(told) || !admit(user, call.sight().ofReport(now, told.inEmergency()))) {
            return removal(user);
        }
        Set<GroupId> groups = call.sight().groupsOf(user);
        return Optional.of(new ServerEvent("position", json -> GeoJson.latest(json, told, groups)));
    }

    private Optional<ServerEvent> crossing(Crossing crossing) {
        User user = crossing.user();
        // Asked first, so that the work done for a hidden user does not depend on which area it was.
        Decision consent = consentTo(crossing);
        if (!call.sight().knowsAreasOf(crossing.group()) || !admit(user, consent)) {
            return Optional.empty();
        }
        return Optional.of(new ServerEvent("crossing", json -> {
            GeoJson.user(json, user);
            json.writeStringField("time", crossing.time().toString());
            json.writeStringField("area", crossing.areaId());
            Json.optional(json, "group", crossing.group());
            json.writeBooleanField("entered", crossing.entered());
        }));
    }

    private Decision consentTo(Crossing crossing) {
        if (call.byOperator()) {
            return call.sight().of(Snapshot.empty(crossing.user()));
        }
        // A crossing does not say whether its report was an emergency. One from before the latest report counts as
        // none.
        Snapshot now = call.backend().read(crossing.user());
        boolean emergency = now.latest()
                .filter(latest -> latest.emergency() && !latest.time().isAfter(crossing.time()))
                .isPresent();
        return call.sight().ofReport(now, emergency);
    }

    private Optional<ServerEvent> removal(User user) {
        return call.byOperator() || shown.remove(user)
                ? Optional.of(new ServerEvent("removed", json -> GeoJson.user(json, user)))
                : Optional.empty();
    }

    private boolean admit(User user, Decision decision) {
        boolean member = !call.byOperator();
        Optional<User> subject =
                Optional.of(user).filter(unused -> named.contains(user.id()) || (member && decision.granted()));
        if (!decision.granted()) {
            if (audited.add(new Audited(subject, Outcome.REFUSED))) {
                String reason =
                        subject.isPresent() ? decision.reason() : "events of users who do not share were left out";
                call.trail().note(subject, Outcome.REFUSED, reason);
            }
            return false;
        }
        if (audited.add(new Audited(subject, Outcome.DISCLOSED))) {
            if (subject.isPresent()) {
                toAudit.put(user, decision.reason());
            } else {
                call.trail().before(subject, Outcome.DISCLOSED, "a minute of the fleet's events");
            }
        }
        if (member && shown.size() < MAX_REMEMBERED) {
            shown.add(user);
        }
        return true;
    }
}
