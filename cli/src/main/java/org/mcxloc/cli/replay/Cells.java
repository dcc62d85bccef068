package org.mcxloc.cli.replay;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcxloc.cli.common.Text;
import org.mcxloc.client.TriggerEngine;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Trigger;
import org.mcxloc.settings.Csv;

/** Reads the values of a track, other than its times and angles. Each refusal is an {@link IllegalArgumentException}. */
final class Cells {
    private static final Pattern MCC_MNC_NUMBER = Pattern.compile("(\\d{3})-(\\d{2,3})(?:-(\\d{1,11}))?");
    private static final Map<Kind, Integer> BITS =
            Map.of(Kind.ECGI, 28, Kind.NCGI, 36, Kind.TRACKING_AREA, 16, Kind.PLMN, 0);
    private static final Set<String> YES = Set.of("true", "yes", "y", "t", "1", "x", "on");
    private static final Set<String> NO = Set.of("false", "no", "n", "f", "0", "", "off");
    private static final Map<String, Consumer<TriggerEngine>> EVENTS = eventsByName();

    private Cells() {}

    /** An identity as the standard writes it, or as MCC-MNC-number. */
    static NetworkId network(Kind kind, String text) {
        Matcher parts = MCC_MNC_NUMBER.matcher(text);
        int bits = BITS.getOrDefault(kind, -1);
        try {
            if (bits < 0 || !parts.matches() || (parts.group(3) == null) != (bits == 0)) {
                return new NetworkId(kind, text);
            }
            String plmn = parts.group(1) + "0".repeat(3 - parts.group(2).length()) + parts.group(2);
            String number = bits == 0 ? "" : Long.toBinaryString(Long.parseLong(parts.group(3)));
            return new NetworkId(kind, plmn + "0".repeat(Math.max(0, bits - number.length())) + number);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Text.quoted(text) + ": " + e.getMessage() + (bits > 0 ? ", or be MCC-MNC-number" : ""), e);
        }
    }

    static boolean flag(String column, String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw new IllegalArgumentException(column + " must be true or false, not " + Text.quoted(text));
        }
        return YES.contains(word);
    }

    /** One event in any spelling, or several parted by spaces. */
    static List<Consumer<TriggerEngine>> events(String text) {
        if (text.isEmpty()) {
            return List.of();
        }
        Stream<String> names = EVENTS.containsKey(Csv.key(text)) ? Stream.of(text) : Stream.of(text.split("\\s+"));
        return names.map(
                        name -> Optional.ofNullable(EVENTS.get(Csv.key(name)))
                                .orElseThrow(
                                        () -> new IllegalArgumentException(
                                                Text.quoted(name)
                                                        + " is not an event; use the standard's names, such as GroupCallNonEmergency or LTE-MBMS-to-5G-MBS")))
                .toList();
    }

    private static Map<String, Consumer<TriggerEngine>> eventsByName() {
        Map<String, Consumer<TriggerEngine>> events = new HashMap<>();
        Stream.of(Trigger.Event.values())
                .forEach(event -> events.put(Csv.key(event.name()), engine -> engine.signalled(event)));
        Stream.of(InterRatChange.values())
                .forEach(change -> events.put(Csv.key(change.token()), engine -> engine.switched(change)));
        return Map.copyOf(events);
    }
}
