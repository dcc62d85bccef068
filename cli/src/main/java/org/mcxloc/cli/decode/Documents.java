package org.mcxloc.cli.decode;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.wire.Info;
import org.mcxloc.xml.Targets;

/** Explains reports, requests, info bodies and lists of targets. */
final class Documents {
    private Documents() {}

    static Explanation location(McService service, LocationInfo document) {
        if (document instanceof Report report) {
            return report(service, report);
        }
        return document instanceof Request request
                ? request(service, request)
                : Configurations.explain(service, (Configuration) document);
    }

    static Explanation info(McService service, Info info) {
        Explanation said = new Explanation(Optional.of(service), "info");
        info.accessToken()
                .ifPresent(token -> said.add(
                        "Access token",
                        Text.count(token.length(), "character") + ", not shown",
                        "hasAccessToken",
                        true));
        info.requestUri().ifPresent(user -> said.add("For", "requestUri", user.uri()));
        info.callingUser().ifPresent(user -> said.add("Asked by", "callingUser", user.uri()));
        info.clientId().ifPresent(id -> said.add("Client ID", "clientId", id));
        info.notice().ifPresent(notice -> {
            String area =
                    notice.group().map(group -> "the area of group " + group).orElse("an emergency alert area");
            said.add("Area notice", (notice.entered() ? "entered " : "left ") + area, "entered", notice.entered());
            notice.group().ifPresent(group -> said.json().put("group", group.uri()));
        });
        return said;
    }

    static Explanation targets(Targets targets) {
        Explanation said = new Explanation(Optional.empty(), "resource-lists");
        targets.ids().forEach(id -> said.say("Target", id.uri()));
        said.json().set("targets", Json.of(targets.ids().stream().map(McId::uri).toList()));
        return said;
    }

    /** The usual name of a kind of identity. */
    static String nameOf(NetworkId.Kind kind) {
        return switch (kind) {
            case ECGI -> "LTE cell";
            case NCGI -> "NR cell";
            case TRACKING_AREA -> "tracking area";
            case NR_TRACKING_AREA -> "5G tracking area";
            case PLMN -> "network";
            case MBMS_SERVICE_AREA -> "MBMS service area";
            case MBSFN_AREA -> "MBSFN area";
            case MBS_AREA -> "5G MBS area";
        };
    }

    private static Explanation request(McService service, Request request) {
        Explanation said = new Explanation(Optional.of(service), "request");
        said.add("Request ID", "requestId", request.requestId());
        said.add(
                "Refresh",
                request.refresh() ? "yes: a stored location will not do" : "no",
                "refresh",
                request.refresh());
        request.filter()
                .ifPresent(filter -> said.add(
                        "Filter",
                        "only those " + (filter.inside() ? "inside " : "outside ") + filter.areaId(),
                        "filter",
                        filter));
        return said;
    }

    private static Explanation report(McService service, Report report) {
        Explanation said = new Explanation(Optional.of(service), "report");
        Location location = report.location();
        said.add("Emergency", report.emergency() ? "YES" : "no", "emergency", report.emergency());
        report.reportId().ifPresent(id -> said.add("Answers request", "reportId", id));
        report.reportingUser().ifPresent(user -> said.add("About", "reportingUser", user.uri()));
        said.add(
                "Triggers",
                report.triggerIds().isEmpty() ? "none" : String.join(", ", report.triggerIds()),
                "triggerIds",
                report.triggerIds());
        location.coordinate()
                .ifPresentOrElse(coordinate -> coordinate(said, coordinate), () -> said.say("Position", "none"));
        location.velocity().ifPresent(velocity -> {
            said.add(
                    "Bearing",
                    velocity.bearingDegrees() + " degrees from north",
                    "bearingDegrees",
                    velocity.bearingDegrees());
            said.add(
                    "Speed",
                    speed(velocity.horizontalKmh(), velocity.horizontalUncertaintyKmh()),
                    "speedKmh",
                    velocity.horizontalKmh());
            said.add(
                    "Climb",
                    speed(velocity.verticalKmh(), velocity.verticalUncertaintyKmh()),
                    "climbKmh",
                    velocity.verticalKmh());
        });
        identities(said, "Serving", "serving", location.serving());
        identities(said, "Neighbour", "neighbours", location.neighbours());
        location.timestamp().ifPresent(time -> said.add("Measured", "time", time.toString()));
        location.functionalAlias().ifPresent(alias -> said.add("Functional alias", "functionalAlias", alias));
        location.interRatChange().ifPresent(change -> said.add("Inter-RAT change", "interRatChange", change.token()));
        return said;
    }

    private static void coordinate(Explanation said, Coordinate coordinate) {
        said.say("Position", Text.point(coordinate.point()) + " (degrees north, east)");
        Json.put(said.json(), coordinate.point());
        coordinate.horizontalAccuracyMetres().ifPresent(metres -> accuracy(said, "Accuracy", "accuracyMetres", metres));
        coordinate.altitudeMetres().ifPresent(metres -> said.add("Altitude", metres + " m", "altitudeMetres", metres));
        coordinate
                .verticalAccuracyMetres()
                .ifPresent(metres -> accuracy(said, "Altitude accuracy", "altitudeAccuracyMetres", metres));
    }

    private static void accuracy(Explanation said, String label, String key, double metres) {
        said.add(label, "within " + Text.number(metres, 1) + " m", key, Math.round(metres * 10) / 10.0);
    }

    private static String speed(int kmh, OptionalInt uncertainty) {
        return kmh + " km/h" + (uncertainty.isPresent() ? ", within " + uncertainty.getAsInt() : "");
    }

    private static void identities(Explanation said, String label, String key, List<NetworkId> ids) {
        for (NetworkId id : ids) {
            said.say(
                    label,
                    nameOf(id.kind()) + " " + Text.network(id) + (id.plmn().isPresent() ? " (MCC-MNC-number)" : ""));
            said.json()
                    .withArrayProperty(key)
                    .addObject()
                    .put("kind", id.kind().name().toLowerCase(Locale.ROOT))
                    .put("id", Text.network(id));
        }
    }
}
