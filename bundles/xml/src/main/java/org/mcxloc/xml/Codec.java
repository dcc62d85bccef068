package org.mcxloc.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Request;
import org.mcxloc.model.wire.Info;
import org.mcxloc.xml.internal.Cursor;
import org.mcxloc.xml.internal.InfoMapping;
import org.mcxloc.xml.internal.Inspection;
import org.mcxloc.xml.internal.LocationMapping;
import org.mcxloc.xml.internal.TargetsMapping;

/**
 * Turns bodies into the values of {@code org.mcxloc.model} and back. It reads leniently: what is unknown is ignored,
 * and a field that cannot be read is dropped, never guessed. What it writes follows the schemas.
 */
public final class Codec {
    private final LocationMapping locations;

    /**
     * Cheap to construct.
     *
     * @param arcRadiusMetres the unit of an arc's Radius, which the standard leaves open: 1 for most, 5 for MCOP
     */
    public Codec(int arcRadiusMetres) {
        if (arcRadiusMetres < 1) {
            throw new IllegalArgumentException("the unit of an arc's radius must be at least 1 metre");
        }
        locations = new LocationMapping(arcRadiusMetres);
    }

    /** Builds the JAXB context, which every body but a report needs. Call it on a background thread. */
    public static void warmUp() {
        new Codec(1).write(McService.MCPTT, new Request("", false, Optional.empty()));
    }

    /** Refuses XML that is ill-formed, has a DOCTYPE or is too deep, whatever kind of document it is. */
    public static void requireWellFormed(Part part) throws BadBodyException {
        Cursor.skim(part);
    }

    /** Reads a Report, Request or Configuration. The part's type may be any that does not name another service. */
    public Decoded<LocationInfo> readLocation(Part part) throws BadBodyException {
        return locations.read(part);
    }

    /** Reads an info body. */
    public Decoded<Info> readInfo(Part part) throws BadBodyException {
        return InfoMapping.read(part);
    }

    /** Reads the entries of a resource list and the lists within it. References to other lists are not followed. */
    public Targets readTargets(Part part) throws BadBodyException {
        return TargetsMapping.read(part);
    }

    /** Lists where a location document departs from the standard, or refuses it as {@link #readLocation} does. */
    public List<Departure> departures(Part part) throws BadBodyException {
        List<Dropped> dropped = readLocation(part).dropped();
        List<Departure> departures = new ArrayList<>(Inspection.of(part));
        for (Dropped field : dropped) {
            departures.add(new Departure(OptionalInt.empty(), field.element() + " is dropped: " + field.cause()));
        }
        return List.copyOf(departures);
    }

    /** Writes a location document. A Configuration must be one of {@link Configuration#documents()}. */
    public Part write(McService service, LocationInfo document) {
        return locations.write(service, document);
    }

    /** Writes an info body. */
    public Part write(McService service, Info info) {
        return InfoMapping.write(service, info);
    }

    /** Writes a resource list. */
    public Part writeTargets(List<McId> ids) {
        return TargetsMapping.write(ids);
    }
}
