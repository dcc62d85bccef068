package org.mcxloc.settings;

import java.io.Serializable;
import java.util.regex.Pattern;

/**
 * Something wrong in a file. It never holds a secret.
 *
 * @param line counted from 1; 0 when it concerns the whole file
 */
public record Problem(String file, int line, String cause) implements Serializable {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    /** One line of text, whatever the file and its name hold. */
    @Override
    public String toString() {
        return UNPRINTABLE
                .matcher(file + (line > 0 ? ", line " + line : "") + ": " + cause)
                .replaceAll("?");
    }
}
