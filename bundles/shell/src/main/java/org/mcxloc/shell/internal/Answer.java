package org.mcxloc.shell.internal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What one of our commands prints, and the status that {@code mcxloc shell} exits with. */
public record Answer(int status, List<String> lines) {
    static final int OK = 0;
    static final int NO = 1;
    static final int USAGE = 2;
    static final int UNAVAILABLE = 3;

    /** Characters with which a user's text could drive the terminal or forge a line. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    public Answer {
        lines = lines.stream()
                .map(line -> CONTROL.matcher(line).replaceAll("?"))
                .toList();
    }

    /** Rows with their columns lined up. */
    static Answer table(boolean positive, List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size() - 1; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        return new Answer(
                positive ? OK : NO,
                rows.stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToObj(i -> row.get(i)
                                        + " "
                                                .repeat(Math.max(
                                                        0,
                                                        widths[i] - row.get(i).length())))
                                .collect(Collectors.joining("  "))
                                .stripTrailing())
                        .toList());
    }

    /** What another Gogo shell shows. */
    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
