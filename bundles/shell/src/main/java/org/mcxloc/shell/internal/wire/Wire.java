package org.mcxloc.shell.internal.wire;

/**
 * The shell's protocol: lines of UTF-8. The server greets. Then the client sends one command a line, and the server
 * answers with lines that each start with {@link #OUT} or {@link #ERR}, and a last one that starts with {@link #STATUS}.
 */
public final class Wire {
    /** The first line, with the protocol's version. */
    public static final String GREETING = "mcxloc-shell 1";

    /** Starts a line of output. */
    public static final String OUT = "1 ";

    /** Starts a line of an error message. */
    public static final String ERR = "2 ";

    /** Starts the line that holds a command's exit status. */
    public static final String STATUS = "= ";

    /** The most characters in a command. */
    public static final int MAX_COMMAND = 8_192;

    private Wire() {}
}
