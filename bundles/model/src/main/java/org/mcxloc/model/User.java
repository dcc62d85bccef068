package org.mcxloc.model;

/** A user of one service. Locations, bindings and configurations are kept for each of these. */
public record User(McService service, McId id) {}
