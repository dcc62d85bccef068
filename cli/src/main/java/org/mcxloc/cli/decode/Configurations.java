package org.mcxloc.cli.decode;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McService;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Shape;
import org.mcxloc.model.Trigger;

/** Explains a configuration. */
final class Configurations {
    private Configurations() {}

    static Explanation explain(McService service, Configuration configuration) {
        Explanation said = new Explanation(Optional.of(service), "configuration");
        boolean full = configuration.scope() == Configuration.Scope.FULL;
        said.add(
                "Scope",
                full ? "Full: replaces the one before" : "Update: adds to the one before",
                "scope",
                full ? "Full" : "Update");
        configuration.nonEmergency().ifPresent(asked -> requested(said, "Reports", "nonEmergency", asked));
        triggers(said, "Trigger", "triggers", configuration.triggers());
        configuration.emergency().ifPresent(asked -> requested(said, "Emergency reports", "emergency", asked));
        triggers(said, "Emergency trigger", "emergencyTriggers", configuration.emergencyTriggers());
        return said;
    }

    private static void requested(Explanation said, String label, String key, RequestedLocation asked) {
        List<String> fields =
                asked.fields().stream().sorted().map(Configurations::words).toList();
        said.say(
                label,
                (fields.isEmpty() ? "no fields" : String.join(", ", fields)) + "; at least "
                        + seconds(asked.minimumInterval()) + " apart");
        said.json()
                .putObject(key)
                .put("minimumIntervalSeconds", asked.minimumInterval().toSeconds())
                .set("fields", Json.of(fields));
    }

    private static void triggers(Explanation said, String label, String key, List<Trigger> triggers) {
        ArrayNode list = said.json().putArray(key);
        for (Trigger trigger : triggers) {
            said.say(label, (trigger.id().isEmpty() ? "(no TriggerId)" : trigger.id()) + ": " + when(trigger));
            list.addObject().put("id", trigger.id()).put("fires", when(trigger));
        }
    }

    private static String when(Trigger trigger) {
        if (trigger instanceof Trigger.AnyChange any) {
            return "on any change of " + words(any.subject());
        }
        if (trigger instanceof Trigger.Network network) {
            return crossing(network.direction())
                    + Documents.nameOf(network.where().kind()) + " " + Text.network(network.where());
        }
        if (trigger instanceof Trigger.Geographic geographic) {
            return crossing(geographic.direction()) + area(geographic.area());
        }
        if (trigger instanceof Trigger.Periodic periodic) {
            return "every " + seconds(periodic.interval());
        }
        if (trigger instanceof Trigger.Distance distance) {
            return distance.metres() + " m from the last report";
        }
        if (trigger instanceof Trigger.Adaptive adaptive) {
            return pace(adaptive.normal())
                    + adaptive.rrcInactive()
                            .map(pace -> "; in RRC_INACTIVE, " + pace(pace))
                            .orElse("");
        }
        return "on " + words(((Trigger.Signalling) trigger).event());
    }

    private static String crossing(Trigger.Direction direction) {
        return direction == Trigger.Direction.ENTER ? "on entering " : "on leaving ";
    }

    private static String area(Area area) {
        return area.shapes().stream().map(Configurations::shape).collect(Collectors.joining(" and "))
                + (area.innerBorderMetres() == 0 ? "" : ", inner border " + area.innerBorderMetres() + " m")
                + (area.outerBorderMetres() == 0 ? "" : ", outer border " + area.outerBorderMetres() + " m");
    }

    private static String shape(Shape shape) {
        if (shape instanceof Arc arc) {
            String around = arc.radiusMetres() + " m around (" + Text.point(arc.centre()) + ")";
            return arc.includedDegrees() == 360
                    ? "the circle of " + around
                    : "the sector of %s that opens %s degrees clockwise from %s"
                            .formatted(around, arc.includedDegrees(), arc.offsetDegrees());
        }
        return ((Polygon) shape)
                .corners().stream().map(Text::point).collect(Collectors.joining(") (", "the polygon (", ")"));
    }

    private static String pace(Trigger.Pace pace) {
        String timed = "after "
                + seconds(pace.minPeriod().plus(pace.persistencePeriod()).plus(pace.additionalTime()));
        return pace.minDistanceMetres().isEmpty()
                ? timed
                : "%s, or when still %s m away after %s, watching from %s"
                        .formatted(
                                timed,
                                pace.minDistanceMetres().getAsInt(),
                                seconds(pace.persistencePeriod()),
                                seconds(pace.minPeriod()));
    }

    private static String seconds(Duration duration) {
        return duration.toSeconds() + " s";
    }

    /** A constant's name in lower case, but for the standard's abbreviations. */
    private static String words(Enum<?> constant) {
        return Stream.of(constant.name().split("_"))
                .map(word -> word.matches("[EN]CGI|MBMS|MBSFN|MBS|NR|PLMN|RAT") ? word : word.toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
    }
}
