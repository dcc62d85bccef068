package org.mcxloc.settings.internal;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/** A CSV file with known columns, which may stand in any order. */
final class Table {
    private final Csv csv;
    private final Findings findings;

    private Table(Csv csv, Findings findings) {
        this.csv = csv;
        this.findings = findings;
    }

    /** Opens a file whose header has at least two of the columns. */
    static Table open(Source source, List<String> columns, Set<String> required, Findings findings)
            throws SettingsException {
        List<String> keys = columns.stream().map(Csv::key).toList();
        Csv csv = TextFiles.csv(
                source.name(),
                source.bytes(),
                names -> keys.stream().filter(names::contains).count() >= 2,
                String.join(",", columns));
        int line = csv.headerLine();
        List<String> others = csv.columns().stream()
                .filter(name -> !name.isEmpty() && !keys.contains(name))
                .toList();
        for (String column : columns) {
            int count = Collections.frequency(csv.columns(), Csv.key(column));
            if (count > 1) {
                findings.refuse(line, "the column " + column + " appears twice");
            } else if (count == 0 && required.contains(column)) {
                findings.refuse(line, "the column " + column + " is missing");
            } else if (count == 0 && !others.isEmpty()) {
                // A misspelt shares_with must not quietly make everyone share.
                findings.refuse(
                        line,
                        "there is a column " + Words.quote(others.get(0)) + " but no " + column
                                + "; correct its name, or add an empty column " + column);
            }
        }
        List<String> preamble = csv.preamble();
        for (int i = 0; i < preamble.size(); i++) {
            String above = preamble.get(i);
            if (!above.startsWith("#") && above.contains("@") && above.indexOf(csv.separator()) >= 0) {
                findings.refuse(i + 1, "this row stands above the header; move the header to the top");
            }
        }
        findings.throwIfRefused();
        return new Table(csv, findings);
    }

    /** The column's position; -1 if the file has none. */
    int column(String name) {
        return csv.columns().indexOf(Csv.key(name));
    }

    /** Reads each row. The action refuses one by throwing {@link IllegalArgumentException}. */
    void forEach(Consumer<Csv.Row> action) throws SettingsException {
        int width = csv.columns().size();
        csv.forEach(row -> {
            if (row.cells().size() > width) {
                findings.refuse(
                        row.line(),
                        "the row has %d cells and the header %d; part a list's items with spaces"
                                .formatted(row.cells().size(), width));
            } else {
                findings.attempt(row.line(), "", () -> action.accept(row));
            }
        });
    }
}
