package org.mcxloc.model;

/** Keeps, of a request's targets, only those inside an area or only those outside it. */
public record LocationFilter(String areaId, boolean inside) {}
