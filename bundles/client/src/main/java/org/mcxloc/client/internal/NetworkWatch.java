package org.mcxloc.client.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Trigger;

/** Follows the cells and areas of the radio network that serve a client. */
public final class NetworkWatch {
    private Map<Kind, NetworkId> serving = Map.of();

    /** Notes what serves the client now, and tells which triggers that fires. */
    public Predicate<Trigger> moveTo(List<NetworkId> ids) {
        if (ids.isEmpty()) {
            return trigger -> false;
        }
        Map<Kind, NetworkId> before = serving;
        Map<Kind, NetworkId> after = new EnumMap<>(Kind.class);
        ids.forEach(id -> after.put(id.kind(), id));
        ids.forEach(id -> id.plmn().ifPresent(plmn -> after.putIfAbsent(Kind.PLMN, plmn)));
        serving = after;
        return trigger -> !before.isEmpty() && fires(trigger, before, after);
    }

    private static boolean fires(Trigger trigger, Map<Kind, NetworkId> before, Map<Kind, NetworkId> after) {
        if (trigger instanceof Trigger.Network specific) {
            NetworkId where = specific.where();
            boolean was = where.equals(before.get(where.kind()));
            boolean is = where.equals(after.get(where.kind()));
            return was != is && is == (specific.direction() == Trigger.Direction.ENTER);
        }
        if (!(trigger instanceof Trigger.AnyChange any)) {
            return false;
        }
        Predicate<Kind> changed = kind -> !Objects.equals(before.get(kind), after.get(kind));
        return switch (any.subject()) {
            case CELL -> changed.test(Kind.ECGI) || changed.test(Kind.NCGI);
            case TRACKING_AREA -> changed.test(Kind.TRACKING_AREA);
            case NR_TRACKING_AREA -> changed.test(Kind.NR_TRACKING_AREA);
            case PLMN -> changed.test(Kind.PLMN);
            case MBMS_SERVICE_AREA -> changed.test(Kind.MBMS_SERVICE_AREA);
            case MBSFN_AREA -> changed.test(Kind.MBSFN_AREA);
            case MBS_AREA -> changed.test(Kind.MBS_AREA);
            case RAT ->
                access(before).isPresent()
                        && access(after).isPresent()
                        && !access(before).equals(access(after));
            case GEOGRAPHICAL_AREA -> false;
        };
    }

    /** With a cell of each kind the client is in dual connectivity, which the LTE cell anchors. */
    private static Optional<Kind> access(Map<Kind, NetworkId> serving) {
        return Stream.of(Kind.ECGI, Kind.NCGI).filter(serving::containsKey).findFirst();
    }
}
