package org.mcxloc.console.internal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.metrics.Metrics;

class OpenApiTest {
    private final JsonNode document = read();
    private final Backend backend = new Backend(Clock.systemUTC());
    private final Map<String, Api.Route> routes = new Api(backend, new Metrics(backend)).routes();

    @Test
    void describesJustTheRoutesThatExist() {
        assertThat(operations().keySet()).containsExactlyInAnyOrderElementsOf(routes.keySet());
    }

    @Test
    void describesJustTheParametersThatEachRouteTakes() {
        operations().forEach((name, operation) -> {
            List<String> described = new ArrayList<>();
            operation
                    .path("parameters")
                    .forEach(parameter ->
                            described.add(resolve(parameter).get("name").asText()));
            assertThat(described)
                    .as(name)
                    .containsExactlyInAnyOrderElementsOf(routes.get(name).parameters());
        });
    }

    @Test
    void marksJustTheOperatorsRoutes() {
        operations()
                .forEach((name, operation) -> assertThat(
                                operation.get("responses").has("403"))
                        .as(name)
                        .isEqualTo(routes.get(name).role() == Api.Role.OPERATOR));
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(document.findParents("$ref"))
                .isNotEmpty()
                .noneMatch(node -> resolve(node).isMissingNode());
    }

    private Map<String, JsonNode> operations() {
        Map<String, JsonNode> operations = new TreeMap<>();
        document.get("paths").properties().stream()
                .filter(path -> path.getKey().startsWith("/api/"))
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> operations.put(
                                method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue())));
        return operations;
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }

    private static JsonNode read() {
        try (InputStream in = Api.class.getResourceAsStream("/web/openapi.json")) {
            return new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
