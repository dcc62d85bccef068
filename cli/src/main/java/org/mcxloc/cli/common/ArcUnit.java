package org.mcxloc.cli.common;

import picocli.CommandLine.Option;

/** The option that stands in for the server's {@code arcRadiusMetres} where a document is read without a home. */
public final class ArcUnit {
    @Option(
            names = "--arc-radius-metres",
            paramLabel = "N",
            converter = Converters.ToPositive.class,
            description = "What a unit of an arc's Radius in the document stands for (default: 1).")
    private int metres = 1;

    /** What one unit stands for. */
    public int metres() {
        return metres;
    }
}
