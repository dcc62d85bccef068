package org.mcxloc.cli.common;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.McId;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Report;

/** What a dispatcher learnt of some users: a row for each, whether or not the server said anything. */
public record Answers(List<McId> targets, Map<McId, Report> reports, Instant received) {
    /** Prints a table, in which a user goes by the name that the function gives. */
    public void print(PrintWriter out, String indent, Function<McId, String> name) {
        Table table = new Table("USER", ">LATITUDE", ">LONGITUDE", ">WITHIN", ">SPEED", "CELL", ">AGE", "NOTE");
        for (McId target : targets) {
            Report report = reports.get(target);
            Location location = report == null ? Location.NONE : report.location();
            table.add(
                    name.apply(target),
                    location.point()
                            .map(point -> Text.degrees(point.latitude()).toString())
                            .orElse("-"),
                    location.point()
                            .map(point -> Text.degrees(point.longitude()).toString())
                            .orElse("-"),
                    accuracy(location).map(metres -> metres + " m").orElse(""),
                    location.velocity()
                            .map(velocity -> velocity.horizontalKmh() + " km/h")
                            .orElse(""),
                    cell(location).orElse(""),
                    age(location).map(Text::span).orElse("-"),
                    note(report));
        }
        table.print(out, indent);
    }

    /** The same, as {@code answers} and {@code silent}. */
    public ObjectNode json() {
        ObjectNode json = Json.object();
        ArrayNode answers = json.putArray("answers");
        ArrayNode silent = json.putArray("silent");
        for (McId target : targets) {
            Report report = reports.get(target);
            if (report == null) {
                silent.add(target.uri());
                continue;
            }
            Location location = report.location();
            ObjectNode answer = answers.addObject().put("user", target.uri()).put("emergency", report.emergency());
            location.point().ifPresent(point -> Json.put(answer, point));
            accuracy(location).ifPresent(metres -> answer.put("accuracyMetres", metres));
            location.velocity().ifPresent(velocity -> answer.put("speedKmh", velocity.horizontalKmh()));
            cell(location).ifPresent(cell -> answer.put("cell", cell));
            location.timestamp().ifPresent(time -> answer.put("time", time.toString()));
            age(location).ifPresent(age -> answer.put("ageSeconds", age.toSeconds()));
        }
        return json;
    }

    private Optional<Duration> age(Location location) {
        return location.timestamp()
                .map(time -> time.isAfter(received) ? Duration.ZERO : Duration.between(time, received));
    }

    private static String note(@Nullable Report report) {
        if (report == null) {
            return "no answer";
        }
        return report.emergency() ? "EMERGENCY" : "";
    }

    private static Optional<Long> accuracy(Location location) {
        OptionalDouble metres =
                location.coordinate().map(Coordinate::horizontalAccuracyMetres).orElse(OptionalDouble.empty());
        return metres.isPresent() ? Optional.of(Math.round(metres.getAsDouble())) : Optional.empty();
    }

    private static Optional<String> cell(Location location) {
        return location.serving(NetworkId.Kind.NCGI)
                .or(() -> location.serving(NetworkId.Kind.ECGI))
                .map(Text::network);
    }
}
