package org.mcxloc.sip.internal.out;

import java.util.Optional;
import org.mcxloc.keys.Party;
import org.mcxloc.model.Impu;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.settings.Peer;
import org.mcxloc.settings.ServerSettings;

/**
 * Where a message goes and in whose name.
 *
 * @param route the next hop; empty when the operator configured none and the user has never sent
 * @param flow the messages with which it shares a turn and a bound
 * @param keyUser for the key derivation
 */
record Addressing(Impu to, Impu from, Optional<String> route, String flow, Party party, String keyUser) {
    static Addressing of(Outbound.Envelope envelope, ServerSettings server) {
        Impu psi = server.psi(envelope.service());
        if (envelope.to() instanceof Outbound.ToClient client) {
            Impu impu = client.device().impu();
            String flow = envelope.kind() == Outbound.Kind.REPORT
                    ? impu.uri()
                    : envelope.kind().name();
            return new Addressing(
                    impu,
                    psi,
                    server.outboundProxy().or(client.device()::route),
                    flow,
                    new Party.Client(client.user()),
                    client.user().uri());
        }
        Outbound.ToPartner partner = (Outbound.ToPartner) envelope.to();
        Peer peer = partner.peer();
        return new Addressing(
                peer.psi(envelope.service()),
                partner.onBehalfOf().orElse(psi),
                peer.route().or(server::outboundProxy),
                "peer " + peer.name(),
                new Party.Partner(peer.name()),
                psi.uri());
    }
}
