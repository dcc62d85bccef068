package org.mcxloc.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcxloc.cli.AddressConverter;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.cli.simulate.Member;
import org.mcxloc.cli.simulate.Radio;
import org.mcxloc.cli.simulate.Route;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Point;
import org.mcxloc.model.Polygon;

/** The demo's users and areas, and the server home that describes them. */
final class Town {
    static final String DOMAIN = "demo.test";
    static final Impu PSI = new Impu("sip:location@" + DOMAIN);
    static final Member DISPATCHER = Member.dispatcher(DOMAIN, List.of("fire", "medical", "police"));

    private static final Point CENTRE = Point.ofDegrees(52.52, 13.40);
    private static final Point STATION_YARD = Route.offset(CENTRE, 250, 1500);
    private static final Point LEAK = Route.offset(CENTRE, 60, 1100);

    static final String STATION_ID = "station";
    static final Polygon STATION = new Polygon(IntStream.of(305, 235, 125, 55)
            .mapToObj(bearing -> Route.offset(STATION_YARD, bearing, 480))
            .toList());

    static final String GAS_LEAK_ID = "gas-leak";
    static final Arc GAS_LEAK = Arc.circle(LEAK, 400);

    /** May report, like every radio, but not ask. */
    static final Radio CURIOUS = radio("engine-1", "fire", LEAK, 140, 15);

    static final Radio IN_TROUBLE = radio("medic-2", "medical", Route.offset(CENTRE, 150, 900), 60, 5);

    static final Radio UNDERCOVER = new Radio(
            new Member("detective-1", DOMAIN, List.of("police"), "report", "nobody"),
            new Route(Route.offset(CENTRE, 330, 1200), 300, 30, 0));

    /** No route comes near the border of the station, so who is inside it never changes. */
    static final List<Radio> RADIOS = List.of(
            CURIOUS,
            radio("engine-2", "fire", LEAK, 240, 20),
            radio("engine-3", "fire", STATION_YARD, 90, 8),
            radio("engine-4", "fire", Route.offset(CENTRE, 10, 500), 750, 55),
            radio("ladder-1", "fire", STATION_YARD, 180, 10),
            radio("ladder-2", "fire", Route.offset(CENTRE, 300, 1500), 400, 40),
            radio("medic-1", "medical", Route.offset(CENTRE, 120, 1400), 550, 60),
            IN_TROUBLE,
            radio("medic-3", "medical", STATION_YARD, 40, 4),
            radio("patrol-1", "police", CENTRE, 450, 45),
            radio("patrol-2", "police", Route.offset(CENTRE, 190, 1300), 500, 50),
            UNDERCOVER);

    private Town() {}

    /** Writes the operator's files. */
    static void furnish(Path home, InetSocketAddress console, String token) throws IOException {
        Path etc = Files.createDirectories(home.resolve("etc"));
        Files.writeString(etc.resolve("mcxloc.server.cfg"), "psi = " + PSI + "\n");
        Path http = Files.createFile(
                etc.resolve("mcxloc.http.cfg"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(http, "address = %s\ntoken = %s\n".formatted(AddressConverter.format(console), token));
        try (Writer users = Files.newBufferedWriter(etc.resolve("users.csv"))) {
            Member.write(
                    Stream.concat(Stream.of(DISPATCHER), RADIOS.stream().map(Radio::member))
                            .toList(),
                    users);
        }
        Files.writeString(etc.resolve("areas.geojson"), areas().toPrettyString() + "\n");
    }

    private static JsonNode areas() {
        List<Point> ring = Stream.concat(
                        STATION.corners().stream(), Stream.of(STATION.corners().get(0)))
                .toList();
        ObjectNode collection = Json.object().put("type", "FeatureCollection");
        ArrayNode features = collection.putArray("features");
        feature(features, "Polygon", List.of(ring.stream().map(Town::position).toList()))
                .put("id", STATION_ID);
        feature(features, "Point", position(LEAK))
                .put("id", GAS_LEAK_ID)
                .put("kind", "emergency-alert")
                .put("radius", GAS_LEAK.radiusMetres());
        return collection;
    }

    /** Adds a feature, and returns its properties. */
    private static ObjectNode feature(ArrayNode features, String type, List<?> coordinates) {
        ObjectNode feature = features.addObject().put("type", "Feature");
        feature.putObject("geometry").put("type", type).set("coordinates", Json.of(coordinates));
        return feature.putObject("properties");
    }

    private static List<BigDecimal> position(Point point) {
        return List.of(Text.degrees(point.longitude()), Text.degrees(point.latitude()));
    }

    private static Radio radio(String name, String group, Point centre, int radiusMetres, int speedKmh) {
        return new Radio(Member.radio(name, DOMAIN, group), new Route(centre, radiusMetres, speedKmh, 0));
    }
}
