package org.mcxloc.procedures;

import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.User;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Sighting;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Follows the users of every node. Register it as a service. It sees all users, whatever the policy, so it must guard
 * what it learns.
 *
 * <p>Each listener has a thread of its own and is told of events in order. One that falls 10,000 events behind misses the
 * oldest and is told so; it never slows SIP.
 */
@ConsumerType
public interface LocationListener {
    /** A report became the user's latest location. */
    default void located(Sighting sighting) {}

    /** The user entered or left an emergency alert area or a group's area. */
    default void crossed(Crossing crossing) {}

    /** The user's radio access changed, which decides between MBMS, MBS and unicast. */
    default void ratChanged(User user, InterRatChange change) {}

    /** That many events were dropped because this listener was too slow. */
    default void missed(long events) {}
}
