package org.mcxloc.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.model.McId;

/** A temporary home, and the ways that tests write and read it. */
public abstract class HomeFixture {
    protected static final String USERS = "mc_id,impu,groups,rights,shares_with\n";
    protected static final String KEYS = "party,key_id,key,protection\n";
    protected static final String SECRET = "000102030405060708090a0b0c0d0e0f";

    @TempDir
    protected Path home;

    protected final List<String> warnings = new ArrayList<>();

    protected Path write(String name, String text) throws IOException {
        return write(name, text.getBytes(UTF_8));
    }

    protected Path write(String name, byte[] bytes) throws IOException {
        Path file = Files.createDirectories(home.resolve("etc")).resolve(name);
        if (Files.notExists(file)) {
            OwnerOnly.createFile(file);
        }
        return Files.write(file, bytes);
    }

    protected Settings read() throws SettingsException {
        warnings.clear();
        return SettingsReader.read(home, warning -> warnings.add(warning.toString()));
    }

    protected String refusal() {
        SettingsException refusal = catchThrowableOfType(SettingsException.class, this::read);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.getMessage();
    }

    protected static McId id(String name) {
        return new McId("sip:" + name + "@mc.test");
    }

    /** A feature collection with each feature on a line of its own, from line 2. Apostrophes stand for quotation marks. */
    protected static String features(String... features) {
        return ("{'type':'FeatureCollection','features':[\n" + String.join(",\n", features) + "\n]}\n")
                .replace('\'', '"');
    }

    protected static String feature(String properties, String type, String coordinates) {
        return "{'type':'Feature','properties':{%s},'geometry':{'type':'%s','coordinates':%s}}"
                .formatted(properties, type, coordinates);
    }

    protected static String ring(double south, double west, double north, double east) {
        return "[[%2$s,%1$s],[%4$s,%1$s],[%4$s,%3$s],[%2$s,%3$s],[%2$s,%1$s]]".formatted(south, west, north, east);
    }

    protected static String box(String properties, double south, double west, double north, double east) {
        return feature(properties, "Polygon", "[" + ring(south, west, north, east) + "]");
    }
}
