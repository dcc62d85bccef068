package org.mcxloc.console.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.Velocity;
import org.mcxloc.store.Sighting;

/** RFC 4180, with one row for each sighting. */
final class CsvTrack implements TrackWriter {
    /**
     * Where a spreadsheet would start a formula: at the start of the cell, or after a character at which it may split the
     * cell when its list separator is not the comma.
     */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[ \"]*[=+@-])");

    private final CSVPrinter csv;

    CsvTrack(OutputStream out) throws IOException {
        csv = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), CSVFormat.RFC4180);
        csv.printRecord(
                "time",
                "service",
                "user",
                "latitude",
                "longitude",
                "accuracy_m",
                "altitude_m",
                "bearing_deg",
                "speed_kmh",
                "emergency",
                "serving",
                "functional_alias");
    }

    @Override
    public void write(Sighting sighting) throws IOException {
        Location location = sighting.location();
        OptionalDouble accuracy =
                location.coordinate().map(Coordinate::horizontalAccuracyMetres).orElse(OptionalDouble.empty());
        OptionalInt altitude =
                location.coordinate().map(Coordinate::altitudeMetres).orElse(OptionalInt.empty());
        csv.printRecord(
                sighting.time(),
                sighting.user().service().token(),
                text(sighting.user().id().uri()),
                cell(location.point().map(point -> Numbers.degrees(point.latitude()))),
                cell(location.point().map(point -> Numbers.degrees(point.longitude()))),
                accuracy.isPresent() ? Numbers.metres(accuracy.getAsDouble()) : "",
                altitude.isPresent() ? Integer.toString(altitude.getAsInt()) : "",
                cell(location.velocity().map(Velocity::bearingDegrees)),
                cell(location.velocity().map(Velocity::horizontalKmh)),
                sighting.emergency(),
                location.serving().stream()
                        .map(id -> GeoJson.token(id.kind()) + ":" + id.value())
                        .collect(Collectors.joining(" ")),
                cell(location.functionalAlias().map(CsvTrack::text)));
    }

    @Override
    public void finish() throws IOException {
        csv.flush();
    }

    private static String cell(Optional<?> value) {
        return value.map(Object::toString).orElse("");
    }

    private static String text(String fromUser) {
        return FORMULA.matcher(fromUser).replaceAll("$1'");
    }
}
