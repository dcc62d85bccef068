package org.mcxloc.console.internal.format;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Outline;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.Shape;
import org.mcxloc.settings.NamedArea;

/** Writes areas in the form that {@code areas.geojson} has: polygons, or points with a radius. */
public final class AreaFeatures {
    private AreaFeatures() {}

    /** Writes one feature for each of the area's shapes. */
    public static void write(JsonGenerator json, NamedArea area) throws IOException {
        for (Shape shape : area.area().shapes()) {
            json.writeStartObject();
            json.writeStringField("type", "Feature");
            json.writeFieldName("geometry");
            geometry(json, shape);
            json.writeObjectFieldStart("properties");
            json.writeStringField("id", area.id());
            if (area.kind() != NamedArea.Kind.PLAIN) {
                json.writeStringField("kind", GeoJson.token(area.kind()));
            }
            Json.optional(json, "group", area.group());
            if (shape instanceof Arc circle) {
                json.writeNumberField("radius", circle.radiusMetres());
            }
            json.writeEndObject();
            json.writeEndObject();
        }
    }

    private static void geometry(JsonGenerator json, Shape shape) throws IOException {
        if (shape instanceof Arc circle) {
            GeoJson.point(json, circle.centre());
        } else if (shape instanceof Polygon polygon) {
            List<Outline.Corner> corners = polygon.corners().stream()
                    .map(corner -> new Outline.Corner(corner.latitude(), corner.longitude()))
                    .toList();
            polygon(json, new Outline(List.of(corners)));
        } else {
            polygon(json, (Outline) shape);
        }
    }

    private static void polygon(JsonGenerator json, Outline outline) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Polygon");
        json.writeArrayFieldStart("coordinates");
        for (List<Outline.Corner> ring : outline.rings()) {
            json.writeStartArray();
            for (Outline.Corner corner : ring) {
                GeoJson.position(json, corner.latitude(), corner.longitude());
            }
            Outline.Corner first = ring.get(0);
            if (!first.equals(ring.get(ring.size() - 1))) {
                GeoJson.position(json, first.latitude(), first.longitude());
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
