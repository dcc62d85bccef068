package org.mcxloc.store;

import java.util.Optional;
import org.mcxloc.model.Impu;

/**
 * A device that messages can be sent to.
 *
 * @param route a SIP URI of the address that it last sent from; kept only where there is no outbound proxy
 */
public record Device(Impu impu, Optional<String> route) {}
