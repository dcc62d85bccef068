package org.mcxloc.procedures.port;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.mcxloc.model.Impu;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.wire.Info;
import org.mcxloc.settings.Peer;
import org.mcxloc.store.Device;
import org.osgi.annotation.versioning.ConsumerType;

/** Sends the messages that the procedures originate. The transport registers it as a service. */
@ConsumerType
public interface Outbound {
    /** What a message is for. */
    enum Kind {
        REQUEST,
        CONFIGURATION,
        REPORT,
        NOTICE
    }

    /** Who gets a message. */
    sealed interface Recipient {}

    /** One device of a user. */
    record ToClient(McId user, Device device) implements Recipient {}

    /**
     * A partner server.
     *
     * @param onBehalfOf the requester's asserted identity, which a forwarded message keeps
     */
    record ToPartner(Peer peer, Optional<Impu> onBehalfOf) implements Recipient {}

    /** What a message is and where it goes. */
    record Envelope(McService service, Kind kind, Recipient to) {}

    /** The bodies of a message; there is no resource list when {@code targets} is empty. */
    record Content(Optional<Info> info, List<McId> targets, Optional<LocationInfo> document) {}

    /**
     * A message on its way. Neither stage fails.
     *
     * @param left completes when it has gone, or never will
     * @param confirmed whether a 2xx came back
     */
    record Sending(CompletionStage<Void> left, CompletionStage<Boolean> confirmed) {}

    /**
     * Queues a message. The content is asked for only when its turn has come, so that consent can be checked at the last
     * moment; if there is none, nothing is sent.
     */
    Sending send(Envelope envelope, Supplier<CompletionStage<Optional<Content>>> content);
}
