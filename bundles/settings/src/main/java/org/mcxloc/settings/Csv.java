package org.mcxloc.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file, from {@link TextFiles#csv}. Titles above the header, blank rows, repeats of the header and rows that start
 * with {@code #} are passed over.
 */
public final class Csv {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern COMMENT = Pattern.compile("(?md)^#.*");
    private static final int MAX_LINES_ABOVE_HEADER = 200;

    private final String name;
    private final String text;
    private final int bodyStart;
    private final int headerLine;
    private final char separator;
    private final List<String> columns;

    /**
     * A row below the header.
     *
     * @param line where it starts
     * @param cells trimmed, and without the empty ones at the end
     */
    public record Row(int line, List<String> cells) {
        /**
         * The cell in that column; empty if the row is short, or the column is -1.
         *
         * @throws IllegalArgumentException if it was saved in a legacy code page
         */
        public String get(int column) {
            String cell = column < 0 || column >= cells.size() ? "" : cells.get(column);
            if (cell.indexOf(TextFiles.UNREADABLE) >= 0) {
                throw new IllegalArgumentException("column " + (column + 1) + " " + TextFiles.NOT_UNICODE);
            }
            return cell;
        }
    }

    private Csv(String name, String text, int bodyStart, int headerLine, char separator, List<String> columns) {
        this.name = name;
        this.text = text;
        this.bodyStart = bodyStart;
        this.headerLine = headerLine;
        this.separator = separator;
        this.columns = columns;
    }

    static Csv of(String name, String text, Predicate<List<String>> isHeader, String header) throws SettingsException {
        Csv commented = null;
        int start = 0;
        for (int line = 1; line <= MAX_LINES_ABOVE_HEADER && start < text.length(); line++) {
            int feed = text.indexOf('\n', start);
            int end = feed < 0 ? text.length() : feed + 1;
            for (char separator : SEPARATORS) {
                List<String> names = names(text.substring(start, end), separator);
                if (isHeader.test(names)) {
                    Csv csv = new Csv(name, text, end, line, separator, names);
                    if (text.charAt(start) != '#') {
                        return csv;
                    }
                    commented = csv;
                }
            }
            start = end;
        }
        // Some tools put a # before the header itself.
        if (commented != null) {
            return commented;
        }
        throw new SettingsException(name, 1, "there is no header row; it should be " + header);
    }

    /** A name in lower case, with only its letters and digits: {@code MC ID} and {@code mc_id} are both {@code mcid}. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        name.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** The names in the header, as {@link #key} spells them. */
    public List<String> columns() {
        return columns;
    }

    /** The line of the header. */
    public int headerLine() {
        return headerLine;
    }

    /** The lines above the header. */
    public List<String> preamble() {
        return text.lines().limit(headerLine - 1L).toList();
    }

    /** What parts the cells. A file with semicolons often has decimal commas. */
    public char separator() {
        return separator;
    }

    /** Passes on each row in turn, without holding them all. */
    public void forEach(Consumer<Row> action) throws SettingsException {
        int line = headerLine + 1;
        // A comment may hold a lone quotation mark, so the parser must not see it.
        String body = COMMENT.matcher(text.substring(bodyStart)).replaceAll("");
        try (CSVParser parser = CSVParser.parse(body, format(separator))) {
            for (CSVRecord record : parser) {
                List<String> cells = cells(record);
                if (!cells.isEmpty() && !cells.get(0).startsWith("#") && !repeatsHeader(cells)) {
                    action.accept(new Row(line, cells));
                }
                line = headerLine + (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new SettingsException(name, line, "a quotation mark is not closed, or text follows the closing one");
        }
    }

    private boolean repeatsHeader(List<String> cells) {
        return cells.size() == columns.size()
                && cells.get(0).indexOf(':') < 0
                && cells.stream().map(Csv::key).toList().equals(columns);
    }

    private static List<String> names(String line, char separator) {
        try (CSVParser parser = CSVParser.parse(line, format(separator))) {
            return parser.stream()
                    .limit(1)
                    .flatMap(record -> cells(record).stream())
                    .map(Csv::key)
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static List<String> cells(CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
            cells.add(TextFiles.trim(cell));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }
}
