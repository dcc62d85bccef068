package org.mcxloc.console.internal.format;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Location;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.Point;
import org.mcxloc.model.User;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** Writes sightings as GeoJSON features (RFC 7946). */
public final class GeoJson {
    /** The media type. */
    public static final String TYPE = "application/geo+json";

    private GeoJson() {}

    /** Opens a feature collection's array, within an object that is open. */
    public static void startFeatures(JsonGenerator json) throws IOException {
        json.writeStringField("type", "FeatureCollection");
        json.writeArrayFieldStart("features");
    }

    /** Whether there is something to show of the user: a position, or an emergency even without one. */
    public static boolean hasFeature(Snapshot snapshot) {
        return snapshot.latest().isPresent() || snapshot.inEmergency();
    }

    /** Writes the members of the feature for a user's latest position. With none, it has no geometry and no time. */
    public static void latest(JsonGenerator json, Snapshot snapshot, Set<GroupId> groups) throws IOException {
        User user = snapshot.user();
        json.writeStringField("id", user.service().token() + "/" + user.id());
        Json.Content membership = more -> Json.strings(
                more, "groups", groups.stream().map(GroupId::uri).sorted().toList());
        if (snapshot.latest().isPresent()) {
            feature(json, snapshot.latest().get(), snapshot.inEmergency(), membership);
            return;
        }
        json.writeStringField("type", "Feature");
        json.writeNullField("geometry");
        json.writeObjectFieldStart("properties");
        user(json, user);
        json.writeBooleanField("emergency", snapshot.inEmergency());
        membership.write(json);
        json.writeEndObject();
    }

    /** Writes the members that name a user. */
    public static void user(JsonGenerator json, User user) throws IOException {
        json.writeStringField("service", user.service().token());
        json.writeStringField("user", user.id().uri());
    }

    static void feature(JsonGenerator json, Sighting sighting, boolean emergency, Json.Content more)
            throws IOException {
        Location location = sighting.location();
        json.writeStringField("type", "Feature");
        json.writeFieldName("geometry");
        if (location.point().isPresent()) {
            point(json, location.point().get());
        } else {
            json.writeNull();
        }
        json.writeObjectFieldStart("properties");
        user(json, sighting.user());
        json.writeStringField("time", sighting.time().toString());
        json.writeBooleanField("emergency", emergency);
        if (location.coordinate().isPresent()) {
            measures(json, location.coordinate().get());
        }
        if (location.velocity().isPresent()) {
            json.writeNumberField("bearingDegrees", location.velocity().get().bearingDegrees());
            json.writeNumberField("speedKmh", location.velocity().get().horizontalKmh());
        }
        networks(json, "serving", location.serving());
        networks(json, "neighbours", location.neighbours());
        Json.optional(json, "functionalAlias", location.functionalAlias());
        more.write(json);
        json.writeEndObject();
    }

    static void point(JsonGenerator json, Point point) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Point");
        json.writeFieldName("coordinates");
        position(json, point.latitude(), point.longitude());
        json.writeEndObject();
    }

    static void position(JsonGenerator json, double latitude, double longitude) throws IOException {
        json.writeStartArray();
        json.writeNumber(Numbers.degrees(longitude));
        json.writeNumber(Numbers.degrees(latitude));
        json.writeEndArray();
    }

    /** The name of a constant as the API spells it, such as {@code tracking-area}. */
    public static String token(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static void measures(JsonGenerator json, Coordinate coordinate) throws IOException {
        metres(json, "accuracyMetres", coordinate.horizontalAccuracyMetres());
        if (coordinate.altitudeMetres().isPresent()) {
            json.writeNumberField("altitudeMetres", coordinate.altitudeMetres().getAsInt());
        }
        metres(json, "altitudeAccuracyMetres", coordinate.verticalAccuracyMetres());
    }

    private static void metres(JsonGenerator json, String name, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.writeFieldName(name);
            json.writeNumber(Numbers.metres(value.getAsDouble()));
        }
    }

    private static void networks(JsonGenerator json, String name, List<NetworkId> ids) throws IOException {
        if (ids.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart(name);
        for (NetworkId id : ids) {
            json.writeStartObject();
            json.writeStringField("kind", token(id.kind()));
            json.writeStringField("value", id.value());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
