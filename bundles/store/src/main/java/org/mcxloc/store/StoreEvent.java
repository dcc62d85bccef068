package org.mcxloc.store;

import org.mcxloc.model.User;

/** Something that happened on one of the nodes that share a store. A later release may add kinds. */
public sealed interface StoreEvent {
    /**
     * A report was recorded.
     *
     * @param newest false if it was measured before a report that was already stored
     */
    record Reported(Sighting sighting, boolean newest) implements StoreEvent {}

    /** A border was crossed. */
    record Crossed(Crossing crossing) implements StoreEvent {}

    /** All that was stored of a user was erased. */
    record Erased(User user) implements StoreEvent {}
}
