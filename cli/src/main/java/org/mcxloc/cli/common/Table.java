package org.mcxloc.cli.common;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text in columns as wide as their widest cell. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final Set<Integer> rightAligned;

    /** A table with those headings. One that starts with {@code >} is for numbers, which line up on the right. */
    public Table(String... headings) {
        rightAligned = IntStream.range(0, headings.length)
                .filter(i -> headings[i].startsWith(">"))
                .boxed()
                .collect(Collectors.toSet());
        rows.add(Stream.of(headings).map(heading -> heading.replace(">", "")).toList());
    }

    /** Adds a row, with one cell for each heading. */
    public void add(String... cells) {
        rows.add(Stream.of(cells).map(Text::safe).toList());
    }

    /** Prints it, less the columns in which every cell is empty. */
    public void print(PrintWriter out, String indent) {
        int[] columns = IntStream.range(0, rows.get(0).size())
                .filter(column ->
                        rows.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int column : columns) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(rightAligned.contains(column) ? padding + cell : cell + padding)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
