package org.mcxloc.procedures.port;

import java.time.Duration;

/** A publication was accepted, under that entity tag and for that long. */
public record Published(String entityTag, Duration lifetime, Accepted accepted) {}
