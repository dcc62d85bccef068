package org.mcxloc.cli;

/** What the exit status of every command means. */
public final class ExitCode {
    /** The command did what it was asked. */
    public static final int OK = 0;

    /** The thing checked or asked for failed. */
    public static final int FAILED = 1;

    /** Bad usage, or input that cannot be read. */
    public static final int USAGE = 2;

    /** The server cannot be reached, or refused to start. */
    public static final int UNAVAILABLE = 3;

    private ExitCode() {}
}
