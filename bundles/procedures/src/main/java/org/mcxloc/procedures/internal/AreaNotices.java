package org.mcxloc.procedures.internal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Point;
import org.mcxloc.model.User;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.NamedArea;
import org.mcxloc.store.Device;
import org.mcxloc.store.Presence;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** Tells a client when it enters or leaves an emergency alert area or a group's area (TS 24.379 6.3.2.4). */
final class AreaNotices {
    private final Context context;
    private final Identities identities;
    private final Messages messages;
    private final Resend resend;

    /** Users with changes on their way to the store, which the snapshot of a report may not show yet. */
    private final Map<User, Integer> changing = new ConcurrentHashMap<>();

    AreaNotices(Context context, Identities identities, Messages messages, Resend resend) {
        this.context = context;
        this.identities = identities;
        this.messages = messages;
        this.resend = resend;
    }

    /** Follows a report. Without a new point, it only sends again what is unconfirmed. */
    void check(Snapshot snapshot, Device reporter, Optional<Point> point) {
        User user = snapshot.user();
        Areas areas = context.settings().areas();
        List<NamedArea> around = point.map(areas::noticeAreasAround).orElse(List.of());
        List<Presence> held = snapshot.state().presences();
        boolean settled = !changing.containsKey(user)
                && held.stream().allMatch(presence -> presence.resendAt().isEmpty());
        if (settled && around.isEmpty() && held.isEmpty()) {
            return;
        }
        Instant claim = resend.claim();
        Move move = new Move(point, around, areas, context.groupsOf(user), claim, resend::isDue);
        if (settled && move.from(held).equals(held)) {
            return;
        }
        changing.merge(user, 1, Integer::sum);
        context.stores()
                .change(user, state -> state.withPresences(move.from(state.presences())))
                .whenComplete((changed, failure) ->
                        changing.computeIfPresent(user, (same, count) -> count == 1 ? null : count - 1))
                .thenAccept(changed -> {
                    List<Presence> before = changed.before().presences();
                    Instant time = snapshot.latest().map(Sighting::time).orElseGet(context::now);
                    move.crossings(user, before, time)
                            .forEach(crossing -> context.stores().call("announce", store -> store.announce(crossing)));
                    List<Device> devices =
                            identities.devices(user, identities.withRoute(user, changed.after(), reporter));
                    changed.after().presences().stream()
                            .filter(presence ->
                                    presence.resendAt().equals(Optional.of(claim)) && !before.contains(presence))
                            .forEach(presence -> send(user, devices, presence));
                });
    }

    private void send(User user, List<Device> devices, Presence claimed) {
        AreaNotice notice = new AreaNotice(claimed.group(), isInside(claimed));
        Stages.any(devices.stream().map(device -> messages.notice(user, device, notice)))
                .thenAccept(confirmed -> context.stores()
                        .change(user, state -> state.withPresences(concluded(state.presences(), claimed, confirmed))));
    }

    /** The presences once the sending of a notice has ended. */
    private List<Presence> concluded(List<Presence> presences, Presence claimed, boolean confirmed) {
        Predicate<Presence> sameKind = presence -> presence.group().equals(claimed.group());
        Presence held = presences.stream()
                .filter(sameKind)
                .findFirst()
                .orElseGet(() -> new Presence(claimed.group(), Set.of(), Optional.empty()));
        boolean stillTrue = isInside(held) == isInside(claimed);
        boolean current = stillTrue && held.resendAt().equals(claimed.resendAt());
        // A notice that was overtaken by its opposite and then arrived has left the client believing the wrong thing.
        boolean misleading = confirmed && !stillTrue && held.resendAt().isEmpty();
        if (!current && !misleading) {
            return presences;
        }
        Optional<Instant> resendAt = current && confirmed ? Optional.empty() : Optional.of(context.now());
        return Stream.concat(
                        presences.stream().filter(sameKind.negate()),
                        Stream.of(new Presence(held.group(), held.areaIds(), resendAt)))
                .filter(Move::matters)
                .toList();
    }

    private static boolean isInside(Presence presence) {
        return !presence.areaIds().isEmpty();
    }
}
