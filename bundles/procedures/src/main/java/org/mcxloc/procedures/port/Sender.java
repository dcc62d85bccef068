package org.mcxloc.procedures.port;

import java.util.List;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.Peer;
import org.mcxloc.store.Device;

/** Someone whose identity is established. */
public sealed interface Sender {
    /** The service of the message. */
    McService service();

    /** How the audit log names the sender. */
    String name();

    /**
     * A client of this system.
     *
     * @param standing whether the directory binds the device, rather than a service authorisation
     */
    record Client(User user, Device device, boolean standing) implements Sender {
        @Override
        public McService service() {
            return user.service();
        }

        @Override
        public String name() {
            return user.id().uri();
        }
    }

    /** A partner server, with the identities that it asserts. */
    record Partner(McService service, Peer peer, List<Impu> asserted) implements Sender {
        @Override
        public String name() {
            return "peer " + peer.name();
        }
    }
}
