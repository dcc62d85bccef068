package org.mcxloc.settings;

import java.util.List;
import java.util.stream.Collectors;

/** Files that cannot be used. The message has a line for each problem. */
public final class SettingsException extends Exception {
    private static final long serialVersionUID = 1L;

    private final Problem[] problems;

    /** Takes at least one problem. */
    public SettingsException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = problems.toArray(Problem[]::new);
    }

    /** A single problem. */
    public SettingsException(String file, int line, String cause) {
        this(List.of(new Problem(file, line, cause)));
    }

    /** What is wrong, file by file. */
    public List<Problem> problems() {
        return List.of(problems);
    }
}
