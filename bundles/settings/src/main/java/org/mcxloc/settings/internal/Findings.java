package org.mcxloc.settings.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mcxloc.settings.Problem;
import org.mcxloc.settings.SettingsException;

/** Collects what is wrong in one file, so that the operator learns of it all at once. */
final class Findings {
    private static final int MAX_LISTED = 50;

    private final String file;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();

    Findings(String file) {
        this.file = file;
    }

    void refuse(int line, String cause) {
        add(problems, line, cause, "problems");
    }

    void warn(int line, String cause) {
        add(warnings, line, cause, "warnings");
    }

    /** Runs a step whose {@link IllegalArgumentException} is a problem on that line. */
    void attempt(int line, String prefix, Runnable step) {
        try {
            step.run();
        } catch (IllegalArgumentException e) {
            refuse(line, prefix + e.getMessage());
        }
    }

    List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    void throwIfRefused() throws SettingsException {
        if (!problems.isEmpty()) {
            throw refusal();
        }
    }

    SettingsException refusal() {
        return new SettingsException(problems.stream()
                .sorted(Comparator.comparingInt(p -> p.line() == 0 ? Integer.MAX_VALUE : p.line()))
                .toList());
    }

    private void add(List<Problem> list, int line, String cause, String what) {
        if (list.size() < MAX_LISTED) {
            list.add(new Problem(file, line, cause));
        } else if (list.size() == MAX_LISTED) {
            list.add(new Problem(file, 0, "further " + what + " are not listed"));
        }
    }
}
