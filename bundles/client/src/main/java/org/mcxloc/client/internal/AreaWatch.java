package org.mcxloc.client.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.model.Area;
import org.mcxloc.model.Point;
import org.mcxloc.model.Trigger;

/** Follows which of the configured areas a client is in, whether or not their triggers apply at the moment. */
public final class AreaWatch {
    private Set<Area> areas = Set.of();

    /** Has no entry for an area until there is a fix to compare it with. */
    private final Map<Area, Boolean> inside = new HashMap<>();

    /** Follows the areas of these triggers from now on. Being inside a new one already is not entering it. */
    public void watch(List<Trigger> triggers, Optional<Point> position) {
        areas = areasOf(triggers).collect(Collectors.toUnmodifiableSet());
        inside.keySet().retainAll(areas);
        position.ifPresent(point -> areas.forEach(area -> inside.putIfAbsent(area, area.contains(point))));
    }

    /** Notes a fix, and tells which of the active triggers it fires. */
    public Predicate<Trigger> moveTo(Point point, List<Trigger> active) {
        Map<Area, Trigger.Direction> crossed = new HashMap<>();
        for (Area area : areas) {
            Boolean was = inside.get(area);
            boolean is = was == null ? area.contains(point) : area.holds(point, was);
            inside.put(area, is);
            if (was != null && was != is) {
                crossed.put(area, is ? Trigger.Direction.ENTER : Trigger.Direction.EXIT);
            }
        }
        return trigger -> {
            if (trigger instanceof Trigger.Geographic specific) {
                return crossed.get(specific.area()) == specific.direction();
            }
            return trigger instanceof Trigger.AnyChange any
                    && any.subject() == Trigger.Subject.GEOGRAPHICAL_AREA
                    && areasOf(active).anyMatch(crossed::containsKey);
        };
    }

    private static Stream<Area> areasOf(List<Trigger> triggers) {
        return triggers.stream()
                .filter(Trigger.Geographic.class::isInstance)
                .map(trigger -> ((Trigger.Geographic) trigger).area());
    }
}
