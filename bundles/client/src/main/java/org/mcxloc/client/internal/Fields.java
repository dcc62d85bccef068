package org.mcxloc.client.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.RequestedLocation.Field;

/** Cuts a location down to what a configuration asks for. */
public final class Fields {
    private static final Map<Kind, Field> SERVING = Map.of(
            Kind.ECGI, Field.SERVING_ECGI,
            Kind.NCGI, Field.SERVING_NCGI,
            Kind.MBMS_SERVICE_AREA, Field.MBMS_SERVICE_AREA,
            Kind.MBSFN_AREA, Field.MBSFN_AREA,
            Kind.MBS_AREA, Field.MBS_AREA);
    private static final Map<Kind, Field> NEIGHBOURS =
            Map.of(Kind.ECGI, Field.NEIGHBOURING_ECGI, Kind.NCGI, Field.NEIGHBOURING_NCGI);

    private Fields() {}

    /** Those fields of the location, the time of measurement, and the changes that caused the report. */
    public static Location select(
            Location known, Set<Field> fields, Optional<String> alias, Optional<InterRatChange> ratChange) {
        return new Location(
                known.coordinate().filter(any -> fields.contains(Field.COORDINATE)),
                select(known.serving(), SERVING, fields),
                select(known.neighbours(), NEIGHBOURS, fields),
                known.velocity().filter(any -> fields.contains(Field.BEARING_AND_SPEED)),
                known.timestamp(),
                alias,
                ratChange);
    }

    private static List<NetworkId> select(List<NetworkId> ids, Map<Kind, Field> names, Set<Field> fields) {
        return ids.stream()
                .filter(id -> names.containsKey(id.kind()) && fields.contains(names.get(id.kind())))
                .toList();
    }
}
