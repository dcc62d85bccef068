package org.mcxloc.settings;

import java.util.List;
import java.util.Optional;
import org.mcxloc.model.Point;

/** {@code areas.geojson}. */
public interface Areas {
    /** Every area, in the order of the file. */
    List<NamedArea> all();

    /** The area with that id. */
    Optional<NamedArea> find(String id);

    /** From a spatial index, each once: the emergency alert and group areas whose bounds hold the point. */
    List<NamedArea> noticeAreasAround(Point point);
}
