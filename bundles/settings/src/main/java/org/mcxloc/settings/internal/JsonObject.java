package org.mcxloc.settings.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mcxloc.settings.Csv;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/**
 * A JSON object that knows its line. A value is another object, a list, a string, a number or a boolean.
 *
 * @param members under their names as {@link Csv#key} spells them, and without those that are null or blank
 */
record JsonObject(int line, Map<String, Object> members) {
    private static final JsonFactory JSON = JsonFactory.builder()
            // The default pool is a thread-local, through which a caller's thread would keep this bundle in memory.
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(32).build())
            .build();
    private static final Pattern JACKSON_DETAIL = Pattern.compile("(?s)( \\(for |: enable `|, from `).*");

    /** The values at the top of the file, of which there may be several in a row. */
    static List<Object> read(Source source) throws SettingsException {
        List<Object> values = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(source.text())) {
            try {
                while (parser.nextToken() != null) {
                    values.add(value(parser));
                }
            } catch (JsonProcessingException e) {
                String cause =
                        e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
                                ? "it ends before every bracket and quotation mark is closed"
                                : JACKSON_DETAIL.matcher(e.getOriginalMessage()).replaceAll("");
                throw new SettingsException(
                        source.name(), parser.currentLocation().getLineNr(), "not JSON: " + cause);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("reading from memory cannot fail", e);
        }
        return values;
    }

    Optional<Object> get(String name) {
        return Optional.ofNullable(members.get(Csv.key(name)));
    }

    Optional<JsonObject> object(String name) {
        return get(name).filter(JsonObject.class::isInstance).map(JsonObject.class::cast);
    }

    /** A string, or a number as text. */
    Optional<String> text(String name) {
        return get(name).map(value -> {
            if (!(value instanceof String || value instanceof Number)) {
                throw new IllegalArgumentException(name + " must be text or a number");
            }
            if (value.toString().indexOf(TextFiles.UNREADABLE) >= 0) {
                throw new IllegalArgumentException(name + " " + TextFiles.NOT_UNICODE);
            }
            return value.toString();
        });
    }

    private static Object value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> members(parser);
            case START_ARRAY -> items(parser);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> "";
            default -> TextFiles.trim(parser.getText());
        };
    }

    private static JsonObject members(JsonParser parser) throws IOException {
        JsonObject object = new JsonObject(parser.currentTokenLocation().getLineNr(), new HashMap<>());
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            Object value = value(parser);
            // GIS exports hold both "id" and, say, "ID" or "@id". The exact spelling wins.
            String key = Csv.key(name);
            if (!value.equals("") && (key.equals(name) || !object.members.containsKey(key))) {
                object.members.put(key, value);
            }
        }
        return object;
    }

    private static List<Object> items(JsonParser parser) throws IOException {
        List<Object> items = new ArrayList<>(2);
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(parser));
        }
        return items;
    }
}
