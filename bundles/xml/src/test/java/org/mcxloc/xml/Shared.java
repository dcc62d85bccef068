package org.mcxloc.xml;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/** The reference material beside the checkout. A test that uses it skips when it is absent. */
final class Shared {
    private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();

    private Shared() {}

    static Path path(String name) {
        Path path = Path.of(System.getProperty("mcxloc.shared", "absent")).resolve(name);
        assumeTrue(Files.exists(path), "needs the reference material in ../shared");
        return path;
    }

    static void validate(String schema, Part part) throws IOException, SAXException {
        Path file = path("spec/schemas/" + schema + ".xsd");
        if (!SCHEMAS.containsKey(schema)) {
            SCHEMAS.put(schema, SchemaFactory.newDefaultInstance().newSchema(file.toFile()));
        }
        SCHEMAS.get(schema).newValidator().validate(new StreamSource(new ByteArrayInputStream(part.content())));
    }
}
