package org.mcxloc.itests.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;

/** Holds an answer to its schema in the OpenAPI document. Unlike a validator, it also refuses members that are not described. */
final class Schemas {
    private Schemas() {}

    static void check(JsonNode document, JsonNode given, JsonNode value, String where) {
        JsonNode schema =
                given.has("$ref") ? document.at(given.get("$ref").asText().substring(1)) : given;
        String type = value.isIntegralNumber()
                ? "integer|number"
                : value.getNodeType().name().toLowerCase(Locale.ROOT);
        if (schema.has("const")) {
            assertThat(value).as(where).isEqualTo(schema.get("const"));
        } else {
            assertThat(schema.get("type").toString()).as(where).containsPattern(type);
        }
        if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(where).contains(value);
        }
        if (schema.has("items")) {
            value.forEach(item -> check(document, schema.get("items"), item, where + "[]"));
        }
        if (schema.has("properties") && value.isObject()) {
            schema.get("required")
                    .forEach(name -> assertThat(value.has(name.asText()))
                            .as(where + "." + name)
                            .isTrue());
            value.properties().forEach(member -> {
                String path = where + "." + member.getKey();
                assertThat(schema.get("properties").has(member.getKey()))
                        .as(path)
                        .isTrue();
                check(document, schema.get("properties").get(member.getKey()), member.getValue(), path);
            });
        }
    }
}
