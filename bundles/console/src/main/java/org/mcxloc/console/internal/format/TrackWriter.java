package org.mcxloc.console.internal.format;

import java.io.IOException;
import org.mcxloc.store.Sighting;

/** Writes sightings one at a time, so that a long history takes no memory. */
public interface TrackWriter {
    /** Adds a sighting. Those of one user and service follow each other. */
    void write(Sighting sighting) throws IOException;

    /** Ends the document. Without this call it stays visibly incomplete. */
    void finish() throws IOException;
}
