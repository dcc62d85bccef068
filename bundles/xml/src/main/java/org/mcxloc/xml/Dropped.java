package org.mcxloc.xml;

/**
 * A field that could not be read, and was left out of a document that is otherwise kept.
 *
 * @param element one of the standard's names, never the sender's text, so it is safe as the label of a metric
 */
public record Dropped(String element, String cause) {}
