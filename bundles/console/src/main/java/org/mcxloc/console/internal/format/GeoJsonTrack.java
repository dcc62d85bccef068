package org.mcxloc.console.internal.format;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.store.Sighting;

/** A feature collection with one point for each sighting. */
final class GeoJsonTrack implements TrackWriter {
    private final JsonGenerator json;

    GeoJsonTrack(OutputStream out) throws IOException {
        json = Json.to(out);
        json.writeStartObject();
        GeoJson.startFeatures(json);
    }

    @Override
    public void write(Sighting sighting) throws IOException {
        json.writeStartObject();
        GeoJson.feature(json, sighting, sighting.emergency(), more -> {});
        json.writeEndObject();
    }

    @Override
    public void finish() throws IOException {
        json.writeEndArray();
        json.writeEndObject();
        json.close();
    }
}
