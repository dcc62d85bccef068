package org.mcxloc.console.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A request's parameters. An empty one counts as absent. A plus sign stands for itself: identities and time zones hold
 * them, and people seldom escape them.
 */
public final class Query {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private final Map<String, List<String>> values;

    private Query(Map<String, List<String>> values) {
        this.values = values;
    }

    /** Reads the part of a URL after its question mark. */
    public static Query parse(String text) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String pair : text.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2 && !parts[1].isEmpty()) {
                values.computeIfAbsent(decode(parts[0]), unused -> new ArrayList<>())
                        .add(decode(parts[1]));
            }
        }
        return new Query(values);
    }

    /** Refuses any other parameter, since a misspelt filter would otherwise widen the answer in silence. */
    public void allowOnly(List<String> names) {
        for (String name : values.keySet()) {
            if (!names.contains(name)) {
                throw Problem.badRequest("There is no parameter '%s' here. This route takes %s."
                        .formatted(name, names.isEmpty() ? "none" : String.join(", ", names)));
            }
        }
    }

    /** Every value of a parameter that may repeat. The parser says what is wrong with an IllegalArgumentException. */
    public <T> List<T> all(String name, Function<String, T> parser) {
        try {
            return values.getOrDefault(name, List.of()).stream()
                    .map(parser)
                    .distinct()
                    .toList();
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(name + ": " + e.getMessage() + ".");
        }
    }

    /** A parameter that may be absent. */
    public <T> Optional<T> optional(String name, Function<String, T> parser) {
        List<T> all = all(name, parser);
        if (all.size() > 1) {
            throw Problem.badRequest(name + ": give it once.");
        }
        return all.stream().findFirst();
    }

    /** A parameter that must be there. */
    public <T> T required(String name, Function<String, T> parser) {
        return optional(name, parser).orElseThrow(() -> Problem.badRequest(name + ": this parameter is required."));
    }

    /** A whole number from 1 to {@code max}. */
    public int count(String name, int usual, int max) {
        return optional(name, text -> {
                    int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
                    if (count < 1 || count > max) {
                        throw new IllegalArgumentException("it must be a whole number from 1 to " + max);
                    }
                    return count;
                })
                .orElse(usual);
    }

    /** An RFC 3339 time, or a date, which stands for its start in UTC. */
    public Optional<Instant> time(String name) {
        return optional(name, Query::parseTime);
    }

    /** The same query with one parameter set, ready for a URL. */
    public String with(String name, String value) {
        Map<String, List<String>> changed = new LinkedHashMap<>(values);
        changed.put(name, List.of(value));
        return changed.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(each -> encode(entry.getKey()) + "=" + encode(each)))
                .collect(Collectors.joining("&"));
    }

    private static Instant parseTime(String text) {
        String rule = "it must be a time with a zone, such as 2026-01-31T09:30:00Z, or a date";
        if (!DATE.matcher(text).lookingAt()) {
            throw new IllegalArgumentException(rule);
        }
        try {
            return DATE.matcher(text).matches()
                    ? LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant()
                    : OffsetDateTime.parse(text.substring(0, 10) + "T" + text.substring(11))
                            .toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(rule, e);
        }
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("The query holds a % that two hexadecimal digits do not follow.");
        }
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
