package org.mcxloc.cli.replay;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.mcxloc.client.TriggerEngine;
import org.mcxloc.model.Location;

/**
 * What a device knew at one moment of a track.
 *
 * @param events what else happened then
 */
record TrackPoint(
        int line,
        Instant time,
        Location location,
        boolean emergency,
        boolean rrcInactive,
        List<Consumer<TriggerEngine>> events) {}
