package org.mcxloc.settings.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.TextFiles;

/** Lists, choices and spelling hints. */
final class Words {
    private static final int MAX_QUOTED = 60;

    private Words() {}

    /** The items of a list. Spaces part them, and so do commas, bars and any semicolon that starts no URI parameter. */
    static List<String> list(String text) {
        List<String> items = new ArrayList<>(1);
        int start = 0;
        boolean uri = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            uri |= c == ':';
            if (TextFiles.isSpace(c) || c == ',' || c == '|' || (c == ';' && !(uri && startsParameter(text, i + 1)))) {
                if (i > start) {
                    items.add(unbracketed(text.substring(start, i)));
                }
                start = i + 1;
                uri = false;
            }
        }
        return items;
    }

    /** A URI without the angle brackets that a SIP header puts round it. */
    static String unbracketed(String uri) {
        return uri.length() > 2 && uri.startsWith("<") && uri.endsWith(">") ? uri.substring(1, uri.length() - 1) : uri;
    }

    /** What a word stands for, whatever its letter case and hyphens. */
    static <T> T choice(String word, Map<String, T> choices) {
        String key = Csv.key(word);
        for (Map.Entry<String, T> choice : choices.entrySet()) {
            if (Csv.key(choice.getKey()).equals(key)) {
                return choice.getValue();
            }
        }
        throw new IllegalArgumentException(quote(word) + " is not one of "
                + String.join(", ", new TreeSet<>(choices.keySet())) + hint(word, choices.keySet()));
    }

    /** An enum's constants under their names in lower case, with hyphens. */
    static <E extends Enum<E>> Map<String, E> named(Class<E> type) {
        return Arrays.stream(type.getEnumConstants()).collect(Collectors.toMap(Words::name, Function.identity()));
    }

    static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A question that offers the nearest known word; empty if none is near. */
    static String hint(String word, Collection<String> known) {
        if (word.length() > MAX_QUOTED) {
            return "";
        }
        String key = Csv.key(word);
        return known.stream()
                .filter(other -> distance(key, Csv.key(other)) <= Math.max(1, key.length() / 3)
                        || (key.length() > 3 && Csv.key(other).startsWith(key)))
                .min(Comparator.comparingInt((String other) -> distance(key, Csv.key(other)))
                        .thenComparing(other -> other))
                .map(other -> "; did you mean " + other + "?")
                .orElse("");
    }

    static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }

    private static boolean startsParameter(String text, int from) {
        int i = from;
        while (i < text.length() && Character.isLetter(text.charAt(i))) {
            i++;
        }
        return i > from && (i == text.length() || text.charAt(i) != ':');
    }

    /** The edits that turn one word into the other, where swapping two neighbours is one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
