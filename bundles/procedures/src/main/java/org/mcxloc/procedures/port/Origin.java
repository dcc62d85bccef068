package org.mcxloc.procedures.port;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.mcxloc.model.Impu;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.store.Device;

/**
 * Where a message came from.
 *
 * @param address the packet's source
 * @param route a SIP URI that leads back to that source
 * @param asserted the identities in P-Asserted-Identity, not yet believed
 */
public record Origin(InetAddress address, String route, List<Impu> asserted) {
    /** The device behind an identity. Its route is kept only where no outbound proxy stands in for it. */
    public Device device(Impu impu, ServerSettings server) {
        return new Device(impu, server.outboundProxy().isPresent() ? Optional.empty() : Optional.of(route));
    }
}
