package org.mcxloc.store.support;

import org.mcxloc.store.LocationStore;

/** A store that holds files, threads or connections until it is closed. */
public interface OpenStore extends LocationStore, AutoCloseable {
    /** Finishes what is queued, refuses what comes later, and lets go of everything. */
    @Override
    void close();
}
