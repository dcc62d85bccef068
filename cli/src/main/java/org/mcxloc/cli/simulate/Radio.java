package org.mcxloc.cli.simulate;

/** A simulated user and the way that they go. */
public record Radio(Member member, Route route) {}
