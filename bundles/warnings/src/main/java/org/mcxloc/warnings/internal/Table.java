package org.mcxloc.warnings.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mcxloc.model.McService;
import org.mcxloc.warnings.Cause;
import org.mcxloc.warnings.Warning;
import org.mcxloc.warnings.WarningCodes;

/** The warnings of one service, and which of them each cause gives. */
record Table(Map<Integer, Warning> warnings, Map<Cause, Integer> causes) {
    /** What a {@link WarningCodes} service asks of one table. */
    record Change(Map<Integer, Integer> renumbered, List<Warning> added, boolean interworking) {}

    /** MCData's table lacks this one, so a refusal with a reason borrows it from the other two. */
    private static final Warning NOT_ALLOWED = new Warning(100, "function not allowed due to <detailed reason>");

    Table {
        warnings = Map.copyOf(warnings);
        causes = Map.copyOf(causes);
    }

    /** Reads a service's column of {@code warnings.txt}. */
    static Table standard(McService service) {
        Map<Integer, Warning> warnings = new HashMap<>();
        Map<Cause, Integer> causes = new EnumMap<>(Cause.class);
        InputStream resource = Objects.requireNonNull(Table.class.getResourceAsStream("warnings.txt"));
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(resource, UTF_8))) {
            List<String> rows =
                    reader.lines().filter(line -> !line.startsWith("#")).toList();
            int column = List.of(rows.get(0).split(" +", -1)).indexOf(service.token());
            for (String row : rows.subList(1, rows.size())) {
                String[] cells = row.split(" +", 5);
                if (!cells[column].equals("-")) {
                    int code = Integer.parseInt(cells[column]);
                    warnings.put(code, new Warning(code, cells[4]));
                    if (!cells[3].equals("-")) {
                        causes.put(Cause.valueOf(cells[3]), code);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        causes.putIfAbsent(Cause.NOT_ALLOWED, NOT_ALLOWED.code());
        return new Table(warnings, causes);
    }

    Warning of(Cause cause) {
        return warnings.getOrDefault(causes.get(cause), NOT_ALLOWED);
    }

    /** The table after a change, or an {@link IllegalArgumentException} that names the rule which it breaks. */
    Table after(Change change) {
        Map<Integer, Warning> next = new HashMap<>(warnings);
        next.keySet().removeAll(change.renumbered().keySet());
        change.renumbered().forEach((from, to) -> {
            Warning warning = warnings.getOrDefault(from, causes.containsValue(from) ? NOT_ALLOWED : null);
            if (warning == null) {
                throw new IllegalArgumentException("there is no warning " + from + " to renumber");
            }
            if (next.put(to, allowed(new Warning(to, warning.text()), change)) != null) {
                throw new IllegalArgumentException("the code " + to + " is in use");
            }
        });
        change.added().forEach(warning -> next.put(warning.code(), allowed(warning, change)));
        Map<Cause, Integer> moved = new EnumMap<>(causes);
        moved.replaceAll((cause, code) -> change.renumbered().getOrDefault(code, code));
        return new Table(next, moved);
    }

    /** The standard keeps the codes from 301 to 350 for interworking with land mobile radio. */
    private static Warning allowed(Warning warning, Change change) {
        if (warning.code() >= 301 && warning.code() <= 350 && !change.interworking()) {
            throw new IllegalArgumentException("the code " + warning.code() + " is reserved for interworking");
        }
        return warning;
    }
}
