package org.mcxloc.xml;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Point;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Shape;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.Trigger.Direction;
import org.mcxloc.model.Velocity;
import org.mcxloc.model.wire.Info;

/** Makes random values of the model, with every kind of element, from a seed. */
final class Documents {
    private static final List<String> LEGAL = List.of(
            "a", "7", "<", ">", "&", "\"", "'", "]]>", "é", "😀", "x y", "x\ty", "x\r\ny", "%", "#", ":", "/", "[");
    private static final List<String> ILLEGAL =
            List.of("\0", "\u0001", "\ud800", "\uffff", " ", "?", "%4", "sip:", "//", "\\", "\u0085");

    private final Random random;
    private final boolean hostile;

    /** With {@code hostile}, texts hold what XML and URIs cannot, so they need not survive a round trip. */
    Documents(long seed, boolean hostile) {
        this.random = new Random(seed);
        this.hostile = hostile;
    }

    Report report() {
        List<NetworkId> serving = new ArrayList<>();
        for (Kind kind : List.of(Kind.ECGI, Kind.NCGI, Kind.MBMS_SERVICE_AREA, Kind.MBSFN_AREA, Kind.MBS_AREA)) {
            maybe(() -> id(kind)).ifPresent(serving::add);
        }
        long years = hostile ? 400_000_000_000L : 60_000_000_000L;
        Location location = new Location(
                maybe(() -> new Coordinate(point(), number(-32768, 32767), number(0, 127), number(0, 127))),
                serving,
                some(() -> id(any(Kind.ECGI, Kind.NCGI))),
                maybe(() -> new Velocity(
                        random.nextInt(360),
                        random.nextInt(65536),
                        random.nextInt(-255, 256),
                        number(0, 254),
                        number(0, 254))),
                maybe(() -> Instant.ofEpochSecond(random.nextLong(-years, years), any(0, 120_000_000, 123_456_789))),
                maybe(() -> hostile ? text() : user().uri()),
                maybe(() -> any(InterRatChange.values())));
        return new Report(random.nextBoolean(), maybe(this::text), some(this::text), maybe(this::user), location);
    }

    Request request() {
        return new Request(text(), random.nextBoolean(), maybe(() -> new LocationFilter(text(), random.nextBoolean())));
    }

    Configuration configuration() {
        return new Configuration(
                any(Configuration.Scope.values()),
                maybe(this::requested),
                maybe(this::requested),
                triggers(),
                random.nextBoolean() ? triggers() : List.of());
    }

    Info info() {
        return new Info(
                maybe(this::text),
                maybe(this::user),
                maybe(this::user),
                maybe(this::text),
                maybe(() -> new AreaNotice(maybe(() -> new GroupId(user().uri())), random.nextBoolean())));
    }

    McId user() {
        return new McId(any("sip:", "sips:") + any("engine-1", "a&b", "o'neil;x=1", "%3Cx%3E", "a/b?c", "+1555")
                + random.nextInt(1000) + "@" + any("a.test", "a.test:5060", "[::1]"));
    }

    private RequestedLocation requested() {
        return new RequestedLocation(
                Arrays.stream(RequestedLocation.Field.values())
                        .filter(field -> random.nextBoolean())
                        .collect(Collectors.toSet()),
                seconds(1));
    }

    private List<Trigger> triggers() {
        return Stream.generate(this::trigger).limit(random.nextInt(30)).toList();
    }

    private Trigger trigger() {
        String id = text();
        return switch (random.nextInt(12)) {
            case 0, 1 -> new Trigger.AnyChange(id, any(Trigger.Subject.values()));
            case 2 -> new Trigger.Geographic(id, any(Direction.values()), area());
            case 3 -> new Trigger.Periodic(id, seconds(1));
            case 4 -> new Trigger.Distance(id, random.nextInt(1, Integer.MAX_VALUE));
            case 5, 6 -> new Trigger.Signalling(id, any(Trigger.Event.values()));
            case 7 -> new Trigger.Adaptive(id, pace(), maybe(this::pace));
            default -> new Trigger.Network(id, any(Direction.values()), id(any(Kind.values())));
        };
    }

    private Trigger.Pace pace() {
        return new Trigger.Pace(seconds(0), number(1, 5000), seconds(0), seconds(1));
    }

    private Area area() {
        Shape polygon = new Polygon(
                Stream.generate(this::point).limit(random.nextInt(3, 16)).toList());
        Shape arc = new Arc(point(), random.nextInt(100_000), random.nextInt(180), random.nextInt(180));
        List<List<Shape>> choices = List.of(List.of(polygon), List.of(arc), List.of(polygon, arc));
        return new Area(choices.get(random.nextInt(3)), any(0, 1, 127), any(0, 1, 127));
    }

    private NetworkId id(Kind kind) {
        return new NetworkId(
                kind,
                switch (kind) {
                    case ECGI -> digits(6, 10) + digits(28, 2);
                    case NCGI -> digits(6, 10) + digits(36, 2);
                    case TRACKING_AREA -> digits(6, 10) + digits(16, 2);
                    case PLMN -> digits(6, 10);
                    case NR_TRACKING_AREA -> digits(any(4, 6), 16);
                    case MBS_AREA -> digits(6, 16);
                    case MBMS_SERVICE_AREA -> any("0", "65535", digits(4, 10));
                    case MBSFN_AREA -> any("0", "255", digits(2, 10));
                });
    }

    private Point point() {
        return new Point(code(), code());
    }

    private int code() {
        return random.nextInt(4) == 0 ? any(0, (1 << 23) - 1, 1 << 23, (1 << 24) - 1) : random.nextInt(1 << 24);
    }

    private String digits(int count, int radix) {
        return random.ints(count, 0, radix).mapToObj(Integer::toHexString).collect(Collectors.joining());
    }

    private String text() {
        return Stream.generate(() -> hostile && random.nextBoolean() ? ILLEGAL : LEGAL)
                .limit(random.nextInt(hostile ? 0 : 1, 5))
                .map(pieces -> pieces.get(random.nextInt(pieces.size())))
                .collect(Collectors.joining());
    }

    private Duration seconds(int least) {
        return Duration.ofSeconds(any(least, 60, Integer.MAX_VALUE));
    }

    private OptionalInt number(int min, int max) {
        return random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of(any(min, max, random.nextInt(min, max)));
    }

    private <T> Optional<T> maybe(Supplier<T> value) {
        return random.nextBoolean() ? Optional.of(value.get()) : Optional.empty();
    }

    private <T> List<T> some(Supplier<T> value) {
        return Stream.generate(value).limit(random.nextInt(4)).toList();
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
