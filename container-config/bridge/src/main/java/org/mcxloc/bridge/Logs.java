package org.mcxloc.bridge;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Makes foreign text fit for the log. */
final class Logs {
    private Logs() {}

    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }

    /** An exception's kind and place. Its message is left out, since containers quote whole SIP messages there. */
    static String withoutMessage(Throwable problem) {
        return Arrays.stream(problem.getStackTrace())
                .limit(6)
                .map(frame -> " at " + frame)
                .collect(Collectors.joining("", problem.getClass().getName(), ""));
    }
}
