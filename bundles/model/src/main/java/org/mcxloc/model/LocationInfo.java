package org.mcxloc.model;

/** The one thing that a {@code location-info} document holds (TS 24.379 F.3.3). */
public sealed interface LocationInfo permits Configuration, Request, Report {}
