package org.mcxloc.cli.common;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.mcxloc.model.Point;

/** The output of {@code --json}: one object a line, in ASCII whatever the terminal's encoding. */
public final class Json {
    private static final JsonMapper MAPPER =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private Json() {}

    /** An empty object. */
    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** A number, string, boolean, list or map as JSON. */
    public static JsonNode of(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** Adds {@code latitude} and {@code longitude} in degrees. */
    public static ObjectNode put(ObjectNode object, Point point) {
        return object.put("latitude", Text.degrees(point.latitude())).put("longitude", Text.degrees(point.longitude()));
    }

    /** Prints it on one line. */
    public static void print(PrintWriter out, JsonNode value) {
        try {
            out.println(MAPPER.writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
