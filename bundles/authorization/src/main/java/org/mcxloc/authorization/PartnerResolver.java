package org.mcxloc.authorization;

import java.util.Optional;
import org.mcxloc.model.User;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Tells which partner system serves a user, which TS 24.379 13.2.3.2 leaves open. Without such a service, the {@code
 * domains} of each peer decide. With several, the one of highest ranking does. It must not block.
 */
@ConsumerType
public interface PartnerResolver {
    /**
     * The NAME of the {@code mcxloc.peer-NAME.cfg} that serves the user; empty for a user of this system. A peer is still
     * believed only about users in its {@code domains}.
     */
    Optional<String> partnerOf(User user);
}
