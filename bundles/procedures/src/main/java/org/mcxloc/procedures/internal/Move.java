package org.mcxloc.procedures.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Point;
import org.mcxloc.model.User;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.NamedArea;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Presence;

/**
 * What one report does to a user's presence in areas. A notice names no area, so each entry is told, but a leaving only
 * once the user is out of every area of that kind: "left" never reaches someone who is still in danger.
 *
 * @param around the areas that the point may lie in
 * @param claim marks the presences whose notice is now to be sent
 * @param due whether an unconfirmed notice may be sent again
 */
record Move(
        Optional<Point> point,
        List<NamedArea> around,
        Areas areas,
        Set<GroupId> groups,
        Instant claim,
        Predicate<Optional<Instant>> due) {
    static boolean matters(Presence presence) {
        return !presence.areaIds().isEmpty() || presence.resendAt().isPresent();
    }

    /** The presences after the move. */
    List<Presence> from(List<Presence> before) {
        return concerned(before).map(this::moved).filter(Move::matters).toList();
    }

    /** The borders that the move crosses, exits first. */
    List<Crossing> crossings(User user, List<Presence> before, Instant time) {
        List<Crossing> crossings = new ArrayList<>();
        concerned(before).forEach(was -> {
            Set<String> now = inside(was);
            was.areaIds().stream()
                    .filter(id -> !now.contains(id))
                    .forEach(id -> crossings.add(new Crossing(user, id, was.group(), false, time)));
            now.stream()
                    .filter(id -> !was.areaIds().contains(id))
                    .forEach(id -> crossings.add(new Crossing(user, id, was.group(), true, time)));
        });
        crossings.sort(Comparator.comparing(Crossing::entered));
        return crossings;
    }

    private Stream<Presence> concerned(List<Presence> before) {
        Stream<Presence> untouched = around.stream()
                .map(NamedArea::group)
                .distinct()
                .filter(group ->
                        before.stream().noneMatch(presence -> presence.group().equals(group)))
                .map(group -> new Presence(group, Set.of(), Optional.empty()));
        return Stream.concat(before.stream(), untouched)
                .filter(presence -> presence.group().map(groups::contains).orElse(true));
    }

    private Presence moved(Presence was) {
        Set<String> now = inside(was);
        boolean entered = !was.areaIds().containsAll(now);
        boolean left = now.isEmpty() && !was.areaIds().isEmpty();
        return new Presence(
                was.group(), now, entered || left || due.test(was.resendAt()) ? Optional.of(claim) : was.resendAt());
    }

    private Set<String> inside(Presence was) {
        if (point.isEmpty()) {
            return was.areaIds();
        }
        return Stream.concat(around.stream(), was.areaIds().stream().flatMap(id -> areas.find(id).stream()))
                .filter(area ->
                        area.kind() != NamedArea.Kind.PLAIN && area.group().equals(was.group()))
                .filter(area -> area.area().holds(point.get(), was.areaIds().contains(area.id())))
                .map(NamedArea::id)
                .collect(Collectors.toUnmodifiableSet());
    }
}
