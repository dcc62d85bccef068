package org.mcxloc.settings.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;
import org.mcxloc.settings.Areas;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.NamedArea;

/** Reads the keys of one half of a section of {@code profiles.cfg}. */
final class ProfileKeys {
    /** Starts every TriggerId but an area's own, so that the two cannot collide. */
    private static final String OWN = "mcxloc.";

    private static final int MAX_SECONDS = 31_622_400;
    private static final int MAX_METRES = 20_000_000;
    private static final int MAX_ITEMS = 100;
    private static final Pattern AREA_ID = Pattern.compile("\"([^\"]+)\"|[^\\h,]+");
    private static final Pattern DECIMAL_CELL = Pattern.compile("(\\d{3})-(\\d{3})-(\\d{1,11})");
    private static final Map<String, NetworkId.Kind> PLACES = Words.named(NetworkId.Kind.class);

    private final Section keys;
    private final String prefix;
    private final Areas areas;
    private final Findings findings;
    private final Map<String, List<Trigger>> triggers = new TreeMap<>();

    private ProfileKeys(Section keys, String prefix, Areas areas, Findings findings) {
        this.keys = keys;
        this.prefix = prefix;
        this.areas = areas;
        this.findings = findings;
    }

    static Profile read(Section keys, Areas areas, Findings findings) {
        Profile profile = new Profile(
                new ProfileKeys(keys, "", areas, findings).read(),
                new ProfileKeys(keys, "emergency.", areas, findings).read());
        keys.refuseUnknownKeys();
        return profile;
    }

    private Profile.Mode read() {
        triggers("periodSeconds", text -> List.of(new Trigger.Periodic(id("period"), seconds(text, 1))));
        triggers(
                "distanceMetres",
                text -> List.of(new Trigger.Distance(
                        id("distance"), Values.whole(1, MAX_METRES).apply(text))));
        triggers(
                "changes",
                text -> choices(text, Trigger.Subject.class)
                        .<Trigger>map(subject -> new Trigger.AnyChange(id(Words.name(subject)), subject))
                        .toList());
        triggers(
                "events",
                text -> choices(text, Trigger.Event.class)
                        .<Trigger>map(event -> new Trigger.Signalling(id(Words.name(event)), event))
                        .toList());
        triggers("adaptive", text -> List.of(adaptive(text)));
        for (Trigger.Direction direction : Trigger.Direction.values()) {
            String way = Words.name(direction);
            triggers(way + "Areas", text -> areas(text, direction, keys.lineOf(prefix + way + "Areas")));
            triggers(way + "Network", text -> network(text, direction));
        }
        return new Profile.Mode(
                keys.given(
                        prefix + "fields",
                        text -> choices(text, RequestedLocation.Field.class).collect(Collectors.toSet())),
                keys.given(prefix + "minimumIntervalSeconds", text -> seconds(text, 1)),
                triggers);
    }

    private void triggers(String key, Function<String, List<Trigger>> parser) {
        keys.given(prefix + key, text -> text.matches("(?i)none|off") ? List.<Trigger>of() : parser.apply(text))
                .ifPresent(list -> triggers.put(key, list));
    }

    private String id(String name) {
        return OWN + prefix + name;
    }

    private List<Trigger> areas(String text, Trigger.Direction direction, int line) {
        // A value that was quoted as a whole has lost its quotation marks by now.
        List<String> ids = areas.find(text).isPresent()
                ? List.of(text)
                : AREA_ID.matcher(text)
                        .results()
                        .map(match -> Objects.requireNonNullElse(match.group(1), match.group()))
                        .toList();
        List<Trigger> list = new ArrayList<>();
        for (String name : bounded(ids)) {
            NamedArea area = areas.find(name)
                    .orElseThrow(() -> new IllegalArgumentException(AreasFile.NAME + " has no area " + Words.quote(name)
                            + Words.hint(
                                    name,
                                    areas.all().stream().map(NamedArea::id).toList())));
            if (name.startsWith(OWN)) {
                throw new IllegalArgumentException("a profile cannot use an area whose id starts with " + OWN);
            }
            boolean ownId = direction == Trigger.Direction.ENTER && prefix.isEmpty();
            list.add(new Trigger.Geographic(
                    ownId ? name : id(Words.name(direction) + "." + name),
                    direction,
                    TriggerAreas.convert(area, cause -> findings.warn(line, cause))));
        }
        return list;
    }

    private List<Trigger> network(String text, Trigger.Direction direction) {
        List<Trigger> list = new ArrayList<>();
        for (String item : bounded(Words.list(text))) {
            int colon = item.indexOf(':');
            if (colon < 0) {
                throw new IllegalArgumentException(Words.quote(item) + " must be KIND:VALUE, such as plmn:262001");
            }
            NetworkId.Kind kind = Words.choice(item.substring(0, colon), PLACES);
            // A TriggerId travels in clear, so it counts the cells rather than name them.
            String id = id(Words.name(direction) + "-network." + (list.size() + 1));
            list.add(new Trigger.Network(id, direction, place(kind, item.substring(colon + 1))));
        }
        return list;
    }

    private static NetworkId place(NetworkId.Kind kind, String value) {
        int bits = switch (kind) {
            case ECGI -> 28;
            case NCGI -> 36;
            case TRACKING_AREA -> 16;
            default -> 0;
        };
        Matcher decimal = DECIMAL_CELL.matcher(value);
        if (bits == 0 || !decimal.matches()) {
            return new NetworkId(kind, kind == NetworkId.Kind.PLMN ? value.replace("-", "") : value);
        }
        long number = Values.number(decimal.group(3), 0, (1L << bits) - 1).longValue();
        return new NetworkId(
                kind,
                decimal.group(1)
                        + decimal.group(2)
                        + Long.toBinaryString(1L << bits | number).substring(1));
    }

    private Trigger adaptive(String text) {
        int line = keys.lineOf(prefix + "adaptive");
        Section parts = new Section("", line, findings);
        for (String item : Words.list(text)) {
            int equals = item.indexOf('=');
            if (equals < 1) {
                throw new IllegalArgumentException(Words.quote(item) + " must be NAME=NUMBER, such as minPeriod=10");
            }
            parts.put(item.substring(0, equals), item.substring(equals + 1), line);
        }
        boolean inactive =
                parts.all().keySet().stream().anyMatch(key -> Csv.key(key).startsWith("inactive"));
        Trigger.Pace normal = pace(parts, "");
        Trigger.Pace whileInactive = pace(parts, "inactive.");
        parts.refuseUnknownKeys();
        return new Trigger.Adaptive(id("adaptive"), normal, inactive ? Optional.of(whileInactive) : Optional.empty());
    }

    private static Trigger.Pace pace(Section parts, String state) {
        return new Trigger.Pace(
                parts.get(state + "minPeriod", "0", text -> seconds(text, 0)),
                parts.given(state + "minDistance", Values.whole(1, MAX_METRES))
                        .map(OptionalInt::of)
                        .orElse(OptionalInt.empty()),
                parts.get(state + "persistencePeriod", "0", text -> seconds(text, 0)),
                parts.get(state + "additionalTime", "1", text -> seconds(text, 1)));
    }

    private static Duration seconds(String text, int min) {
        return Duration.ofSeconds(Values.whole(min, MAX_SECONDS).apply(text));
    }

    private static <E extends Enum<E>> Stream<E> choices(String text, Class<E> type) {
        Map<String, E> names = Words.named(type);
        return bounded(Words.list(text)).stream()
                .map(word -> Words.choice(word, names))
                .distinct();
    }

    private static List<String> bounded(List<String> items) {
        if (items.isEmpty() || items.size() > MAX_ITEMS) {
            throw new IllegalArgumentException("a list has from 1 to " + MAX_ITEMS + " items");
        }
        return items.stream().distinct().toList();
    }
}
