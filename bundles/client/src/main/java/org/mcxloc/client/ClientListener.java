package org.mcxloc.client;

import java.io.IOException;
import java.util.Optional;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;
import org.osgi.annotation.versioning.ConsumerType;

/** Hears what happens to a client. It is called on threads that all clients share, so it must not block. */
@ConsumerType
public interface ClientListener {
    /**
     * A configuration arrived.
     *
     * @param inForce with every Update merged in
     * @param by the user who asked for it, if it is not the server's own
     */
    default void configured(Configuration inForce, Optional<McId> by) {}

    /** The server has stored a report of this client. */
    default void reported(Report report) {}

    /** The server sent another user's location, in time for {@link LocationClient#locate} or after it. */
    default void located(Report report) {}

    /** The client entered or left an area. If this throws, the server is told to send the notice again. */
    default void areaCrossed(AreaNotice notice) {}

    /** A report or a refresh of the authorisation failed. The client tries again where that can help. */
    default void failed(IOException cause) {}

    /** The client refused a message that was addressed to it, for that reason. */
    default void rejected(String reason) {}
}
