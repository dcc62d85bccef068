package org.mcxloc.cli.replay;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mcxloc.cli.common.Input;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/** Reads a track whose columns are known by their names. */
final class CsvTrack {
    private static final List<String> TIME = List.of(
            "time",
            "timestamp",
            "datetime",
            "utc",
            "timeutc",
            "timestamputc",
            "datetimeutc",
            "timegmt",
            "times",
            "seconds");
    private static final List<String> DATE = List.of("date", "dateutc", "dategmt", "day");
    private static final List<String> LATITUDE = List.of("latitude", "lat", "latitudedeg", "latdeg");
    private static final List<String> LONGITUDE = List.of("longitude", "lon", "lng", "long", "longitudedeg", "londeg");
    private static final List<String> NORTH_SOUTH = List.of("ns", "latdir", "latref", "latituderef", "lathemisphere");
    private static final List<String> EAST_WEST = List.of("ew", "londir", "lonref", "longituderef", "lonhemisphere");
    private static final Map<Kind, List<String>> NETWORK = Map.of(
            Kind.ECGI, List.of("cell", "ecgi"),
            Kind.NCGI, List.of("nrcell", "ncgi"),
            Kind.TRACKING_AREA, List.of("trackingarea", "tai"),
            Kind.NR_TRACKING_AREA, List.of("nrtrackingarea"),
            Kind.PLMN, List.of("plmn"),
            Kind.MBMS_SERVICE_AREA, List.of("mbmsservicearea"),
            Kind.MBSFN_AREA, List.of("mbsfnarea"),
            Kind.MBS_AREA, List.of("mbsarea"));

    private final Input input;
    private final Csv csv;
    private final Set<String> known = new HashSet<>();
    private final int time;
    private final int date;
    private final int latitude;
    private final int longitude;
    private final int northSouth;
    private final int eastWest;
    private final int emergency;
    private final int rrcInactive;
    private final int event;
    private final Map<Kind, Integer> network = new EnumMap<>(Kind.class);

    private CsvTrack(Input input, Csv csv) {
        this.input = input;
        this.csv = csv;
        time = column(TIME);
        date = column(DATE);
        latitude = column(LATITUDE);
        longitude = column(LONGITUDE);
        northSouth = column(NORTH_SOUTH);
        eastWest = column(EAST_WEST);
        emergency = column(List.of("emergency"));
        rrcInactive = column(List.of("rrcinactive"));
        event = column(List.of("event", "events"));
        NETWORK.forEach((kind, names) -> network.put(kind, column(names)));
        if (time < 0 && date < 0) {
            throw input.fault(csv.headerLine(), "there is no time column");
        }
    }

    static List<TrackPoint> read(Input input, TimeOptions options, Consumer<String> notes) {
        try {
            Csv csv = TextFiles.csv(
                    input.name(),
                    input.bytes(),
                    names -> !Collections.disjoint(names, LATITUDE) && !Collections.disjoint(names, LONGITUDE),
                    "time,latitude,longitude");
            return new CsvTrack(input, csv).points(options, notes);
        } catch (SettingsException e) {
            throw Input.unreadable(e);
        }
    }

    private List<TrackPoint> points(TimeOptions options, Consumer<String> notes) throws SettingsException {
        Times times = new Times(each(this::timeOf), options, notes);
        List<TrackPoint> points = each(row -> point(row, times));
        List<String> unused = csv.columns().stream()
                .filter(name -> !name.isEmpty() && !known.contains(name))
                .toList();
        if (!unused.isEmpty()) {
            notes.accept("these columns are not used: " + String.join(", ", unused));
        }
        return points;
    }

    private <T> List<T> each(Function<Csv.Row, T> reader) throws SettingsException {
        List<T> values = new ArrayList<>();
        csv.forEach(row -> {
            try {
                values.add(reader.apply(row));
            } catch (IllegalArgumentException e) {
                throw input.fault(row.line(), e.getMessage());
            }
        });
        return values;
    }

    /** A date column completes a time column, unless that has dates of its own. */
    private String timeOf(Csv.Row row) {
        String text = row.get(time);
        return text.isEmpty() || Times.isTimeOfDay(text) ? (row.get(date) + " " + text).strip() : text;
    }

    private TrackPoint point(Csv.Row row, Times times) {
        if (row.cells().size() > csv.columns().size()) {
            throw new IllegalArgumentException(
                    "has more cells than the header; put numbers with decimal commas in quotes, or part the cells with semicolons");
        }
        boolean noFix = Angles.isAbsent(row.get(latitude)) && Angles.isAbsent(row.get(longitude));
        List<NetworkId> serving = network.entrySet().stream()
                .filter(column -> !row.get(column.getValue()).isEmpty())
                .map(column -> Cells.network(column.getKey(), row.get(column.getValue())))
                .toList();
        if (!row.get(date).isEmpty()) {
            times.checkBesideDate(row.get(time));
        }
        Instant when = times.read(timeOf(row));
        Location location = new Location(
                noFix
                        ? Optional.empty()
                        : Optional.of(Coordinate.of(
                                Angles.point(angle(row, latitude, northSouth), angle(row, longitude, eastWest)))),
                serving,
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        return new TrackPoint(
                row.line(),
                when,
                location,
                Cells.flag("emergency", row.get(emergency)),
                Cells.flag("rrc_inactive", row.get(rrcInactive)),
                Cells.events(row.get(event)));
    }

    /** Loggers keep the hemisphere in a column of its own, and some of them sign the number as well. */
    private static String angle(Csv.Row row, int degrees, int hemisphere) {
        String number = row.get(degrees);
        String side = row.get(hemisphere);
        boolean saidTwice = number.startsWith("-") && (side.equalsIgnoreCase("S") || side.equalsIgnoreCase("W"));
        return saidTwice || number.isEmpty() ? number : number + side;
    }

    /** The column with one of those names, or -1. */
    private int column(List<String> names) {
        known.addAll(names);
        int[] found = IntStream.range(0, csv.columns().size())
                .filter(i -> names.contains(csv.columns().get(i)))
                .toArray();
        if (found.length > 1) {
            throw input.fault(
                    csv.headerLine(),
                    "columns %s and %s could both be the %s; rename one"
                            .formatted(found[0] + 1, found[1] + 1, names.get(0)));
        }
        return found.length == 0 ? -1 : found[0];
    }
}
