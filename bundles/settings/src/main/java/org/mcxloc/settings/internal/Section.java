package org.mcxloc.settings.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.TextFiles;

/**
 * The keys of a {@code .cfg} file, or of one of its sections. A parser refuses a value by throwing {@link
 * IllegalArgumentException}. The problem is recorded, and reading goes on so that every problem is found.
 */
final class Section {
    /** What looks like a key. Anything else before an equals sign may be a secret on the wrong line. */
    private static final Pattern PRINTABLE_KEY = Pattern.compile("[A-Za-z._-]{1,40}");

    private record Entry(String key, String value, int line) {}

    private final String heading;
    private final int line;
    private final Findings findings;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, String> known = new HashMap<>();

    Section(String heading, int line, Findings findings) {
        this.heading = heading;
        this.line = line;
        this.findings = findings;
    }

    String heading() {
        return heading;
    }

    int line() {
        return line;
    }

    int lineOf(String key) {
        Entry entry = entries.get(Csv.key(key));
        return entry == null ? line : entry.line;
    }

    boolean has(String key) {
        Entry entry = entries.get(Csv.key(key));
        return entry != null && !entry.value.isEmpty();
    }

    void put(String key, String value, int at) {
        Entry entry = new Entry(key, value, at);
        Entry before = entries.put(Csv.key(key), entry);
        if (before != null && !before.value.equals(value)) {
            findings.warn(at, printable(entry) + " is also set on line " + before.line + "; the later one counts");
        }
        if (value.indexOf(TextFiles.UNREADABLE) >= 0) {
            findings.refuse(at, "the value " + TextFiles.NOT_UNICODE);
        }
    }

    /** Every key as it was written, with its value. */
    Map<String, String> all() {
        return entries.values().stream().collect(Collectors.toUnmodifiableMap(Entry::key, Entry::value));
    }

    /** A key that has a default. An empty value is a mistake, and does not ask for the default. */
    <T> T get(String key, String byDefault, Function<String, T> parser) {
        return given(key, parser).orElseGet(() -> parser.apply(byDefault));
    }

    /** A key that may be left out, but not left empty. */
    <T> Optional<T> given(String key, Function<String, T> parser) {
        if (entries.containsKey(Csv.key(key)) && !has(key)) {
            findings.refuse(lineOf(key), key + " has no value; give it one, or remove the line");
        }
        return optional(key, parser);
    }

    <T> Optional<T> required(String key, Function<String, T> parser) {
        if (!has(key)) {
            findings.refuse(lineOf(key), key + " must be set");
        }
        return optional(key, parser);
    }

    /** A key that may be left out or left empty. */
    <T> Optional<T> optional(String key, Function<String, T> parser) {
        known.put(Csv.key(key), key);
        Entry entry = entries.get(Csv.key(key));
        if (entry == null || entry.value.isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(entry.value));
        } catch (IllegalArgumentException e) {
            findings.refuse(entry.line, key + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Refuses each key that nothing has asked for. */
    void refuseUnknownKeys() {
        entries.forEach((key, entry) -> {
            if (!known.containsKey(key)) {
                findings.refuse(entry.line, printable(entry) + " is not a known key" + Words.hint(key, known.values()));
            }
        });
    }

    private static String printable(Entry entry) {
        boolean safe = PRINTABLE_KEY.matcher(entry.key).matches() && !entry.value.isEmpty() && !entry.value.equals("=");
        return safe ? entry.key : "this";
    }
}
