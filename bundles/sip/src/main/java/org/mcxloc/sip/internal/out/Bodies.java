package org.mcxloc.sip.internal.out;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcxloc.model.McService;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.settings.Home;
import org.mcxloc.sip.internal.wire.Protections;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Mime;
import org.mcxloc.xml.Part;

/** Writes the body of a message as its recipient must get it. */
record Bodies(Home home, Protections protections) {
    /** Empty if it must be protected and cannot be. */
    Optional<Part> write(McService service, Addressing addressing, Outbound.Content content) {
        Codec codec = new Codec(home.settings().server().arcRadiusMetres());
        List<Part> parts = new ArrayList<>();
        content.info().ifPresent(info -> parts.add(codec.write(service, info)));
        if (!content.targets().isEmpty()) {
            parts.add(codec.writeTargets(content.targets()));
        }
        content.document().ifPresent(document -> parts.add(codec.write(service, document)));
        return protections.seal(addressing.party(), addressing.keyUser(), parts).map(Mime::join);
    }
}
