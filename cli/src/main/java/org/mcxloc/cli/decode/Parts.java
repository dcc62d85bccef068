package org.mcxloc.cli.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.wire.Info;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.Targets;

/** Explains each part of a body. */
final class Parts {
    private static final Set<String> GENERIC = Set.of("", "application/xml", "text/xml", "text/plain");

    private final Codec codec;

    Parts(int arcRadiusMetres) {
        codec = new Codec(arcRadiusMetres);
    }

    /** The parts of a body, with those of the request in a third-party REGISTER in its place. */
    static List<Part> of(Part body) throws BadBodyException {
        List<Part> parts = new ArrayList<>();
        for (Part part : Mime.split(body)) {
            Optional<Part> inner =
                    part.mediaType().equals(MediaTypes.MESSAGE_SIP) ? Mime.requestBody(part) : Optional.empty();
            parts.addAll(inner.isPresent() ? Mime.split(inner.get()) : List.of(part));
        }
        return parts;
    }

    Explanation explain(Part part) throws BadBodyException {
        String type = part.mediaType();
        if (MediaTypes.isLocation(type)) {
            Decoded<LocationInfo> read = codec.readLocation(part);
            Explanation said = Documents.location(read.service(), read.value());
            if (MediaTypes.serviceOf(type).isEmpty()) {
                said.departures()
                        .add("the media type should be " + read.service().locationType());
            }
            codec.departures(part).forEach(departure -> said.departures().add(departure.toString()));
            return noteEncryption(said, read.encrypted());
        }
        if (MediaTypes.isInfo(type)) {
            Decoded<Info> read = codec.readInfo(part);
            Explanation said = Documents.info(read.service(), read.value());
            read.dropped().forEach(field -> said.departures().add(field.element() + " is dropped: " + field.cause()));
            return noteEncryption(said, read.encrypted());
        }
        if (type.equals(MediaTypes.RESOURCE_LISTS)) {
            Targets targets = codec.readTargets(part);
            Explanation said = Documents.targets(targets);
            if (targets.unreadable() > 0) {
                said.departures().add("entries that name no MC ID are dropped: " + targets.unreadable());
            }
            return noteEncryption(said, targets.encrypted());
        }
        Optional<String> evident = GENERIC.contains(type) ? evidentType(part) : Optional.empty();
        if (evident.isPresent()) {
            Explanation said = explain(new Part(evident.get(), part.content()));
            said.departures().add("the media type should be " + evident.get());
            return said;
        }
        boolean signatures = type.equals(MediaTypes.SIGNATURES);
        Explanation said = new Explanation(Optional.empty(), signatures ? "signatures" : "other");
        said.add(
                "Type",
                type + ", " + Text.count(part.content().length, "byte") + (signatures ? ", not verified" : ""),
                "type",
                type);
        if (type.isEmpty()) {
            said.departures().add("the body has no Content-Type");
        }
        return said;
    }

    /** What a body is by its root element. One that is not XML claims nothing, so it is no fault. */
    private static Optional<String> evidentType(Part part) {
        try {
            return MediaTypes.detect(part.content());
        } catch (BadBodyException e) {
            return Optional.empty();
        }
    }

    private static Explanation noteEncryption(Explanation said, boolean encrypted) {
        if (encrypted) {
            said.add("Encrypted", "some values are, and are left out here", "encrypted", true);
        }
        return said;
    }
}
