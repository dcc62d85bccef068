package org.mcxloc.model.wire;

import java.util.Optional;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.McId;

/**
 * The parts of an info body (TS 24.379 F.1) that location uses.
 *
 * @param requestUri the user to whom the message goes
 * @param callingUser the user at whose request it is sent
 */
public record Info(
        Optional<String> accessToken,
        Optional<McId> requestUri,
        Optional<McId> callingUser,
        Optional<String> clientId,
        Optional<AreaNotice> notice) {
    /** An info body that names its recipient and nothing else. */
    public static Info to(McId user) {
        return new Info(Optional.empty(), Optional.of(user), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** An info body that names the user who asks and nothing else. */
    public static Info from(McId user) {
        return new Info(Optional.empty(), Optional.empty(), Optional.of(user), Optional.empty(), Optional.empty());
    }

    /** Leaves the token out, so that it cannot slip into a log. */
    @Override
    public String toString() {
        return "Info[requestUri=%s, callingUser=%s, notice=%s]".formatted(requestUri, callingUser, notice);
    }
}
