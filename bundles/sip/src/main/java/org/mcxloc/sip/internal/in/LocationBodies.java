package org.mcxloc.sip.internal.in;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.wire.Info;
import org.mcxloc.procedures.port.Order;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Limits;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.Targets;

/** The bodies of a message about location, decoded. */
record LocationBodies(Decoded<LocationInfo> location, Optional<Decoded<Info>> info, Optional<Targets> targets) {
    /** With {@code locationOnly}, the other parts are another procedure's, and a fault in them must not cost a report. */
    static LocationBodies decode(List<Part> parts, Codec codec, boolean locationOnly) throws BadBodyException {
        Decoded<LocationInfo> location = codec.readLocation(locationPart(parts));
        if (locationOnly) {
            return new LocationBodies(location, Optional.empty(), Optional.empty());
        }
        if (location.value() instanceof Report) {
            // A report needs nothing from the parts beside it, so what they say is no reason to lose it.
            for (Part part : parts) {
                if (MediaTypes.isInfo(part.mediaType()) || part.mediaType().equals(MediaTypes.RESOURCE_LISTS)) {
                    Codec.requireWellFormed(part);
                }
            }
            return new LocationBodies(location, Optional.empty(), Optional.empty());
        }
        Optional<Part> info = parts.stream()
                .filter(part -> MediaTypes.isInfo(part.mediaType()))
                .findFirst();
        Optional<Part> list = only(parts, MediaTypes.RESOURCE_LISTS::equals, "resource list");
        return new LocationBodies(
                location,
                info.isEmpty() ? Optional.empty() : Optional.of(codec.readInfo(info.get())),
                list.isEmpty() ? Optional.empty() : Optional.of(codec.readTargets(list.get())));
    }

    /** The service, which a misprinted media type leaves to the document's namespace. */
    static McService serviceOf(List<Part> parts, Codec codec) throws BadBodyException {
        Part part = locationPart(parts);
        Optional<McService> named = MediaTypes.serviceOf(part.mediaType());
        return named.isPresent() ? named.get() : codec.readLocation(part).service();
    }

    boolean encrypted() {
        return location.encrypted()
                || info.filter(Decoded::encrypted).isPresent()
                || targets.filter(Targets::encrypted).isPresent();
    }

    <T extends LocationInfo> Order<T> order(T document, Limits limits) {
        List<McId> ids = targets.map(Targets::ids).orElse(List.of());
        if (ids.size() > limits.maxTargets()) {
            throw new RefusedException(Refusal.TOO_LARGE, "the list has over " + limits.maxTargets() + " targets");
        }
        return new Order<>(document, info.flatMap(decoded -> decoded.value().callingUser()), ids);
    }

    private static Part locationPart(List<Part> parts) {
        return only(parts, MediaTypes::isLocation, "location body")
                .orElseThrow(() -> new RefusedException(Refusal.UNSUPPORTED_BODY, "the message has no location body"));
    }

    private static Optional<Part> only(List<Part> parts, Predicate<String> type, String what) {
        Part found = null;
        for (Part part : parts) {
            if (type.test(part.mediaType())) {
                if (found != null) {
                    throw new RefusedException(Refusal.BAD_REQUEST, "the message has more than one " + what);
                }
                found = part;
            }
        }
        return Optional.ofNullable(found);
    }
}
