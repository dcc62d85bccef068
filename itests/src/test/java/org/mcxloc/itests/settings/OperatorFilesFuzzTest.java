package org.mcxloc.itests.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.User;
import org.mcxloc.settings.GroupNames;
import org.mcxloc.settings.NamedArea;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.SettingsReader;

/**
 * Whatever a file holds, it is read or it is refused with a cause. The build runs the seeds; JAZZER_FUZZ=1 fuzzes the one
 * method that {@code -Dtest} names.
 */
class OperatorFilesFuzzTest {
    private static final String AREAS = """
            {"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:4326"}},"features":[
            {"type":"Feature","properties":{"id":"depot","kind":"group","group":"fire","innerBorder":5,"outerBorder":"7,5"},
             "geometry":{"type":"Polygon","coordinates":[[[179.9,-1],[-179.9,-1],[-179.9,1],[179.9,-1]]]}},
            {"type":"Feature","id":"yard","properties":{"radius":40.5,"kind":"emergency-alert"},
             "geometry":{"type":"Point","coordinates":[2,89.9]}},
            {"type":"Feature","id":3,"geometry":{"type":"MultiPolygon","coordinates":[[[[0,0],[9,0],[9,9]],[[5,1],[6,1],[6,2]]]]}}]}
            """;
    private static final List<String> CFG_FILES = List.of(
            "mcxloc.server.cfg",
            "mcxloc.peer-a.cfg",
            "mcxloc.token.cfg",
            "mcxloc.http.cfg",
            "mcxloc.tls.cfg",
            "com.example.cfg");

    @TempDir
    static Path homes;

    static Stream<byte[]> users() {
        return seeds("""
                mc_id,impu,groups,rights,shares_with
                # a comment
                sip:a@mc.test,"<sip:a@ims.test;user=phone> tel:+1-555",fire sip:g@mc.test,report request,sip:b%41@mc.test
                sip:b@mc.test,,,configure,nobody
                """);
    }

    static Stream<byte[]> keys() {
        return seeds("""
                party;key_id;key;protection
                sip:a@mc.test;20000001;000102030405060708090a0b0c0d0e0f;encrypt sign
                north;;;sign
                """);
    }

    static Stream<byte[]> areas() {
        return seeds(AREAS);
    }

    static Stream<byte[]> profiles() {
        return seeds("""
                [default]
                fields = coordinate
                changes = cell
                [group fire]
                enterAreas = depot "yard"
                emergency.exitNetwork = ecgi:001-001-5 plmn:001001 mbs-area:0000ff
                [user sip:a@mc.test]
                periodSeconds = none
                adaptive = minPeriod=1 inactive.minDistance=5
                """);
    }

    static Stream<byte[]> settings() {
        return seeds(
                "psi = <sip:a@b:5060;lr>\ntrustedSources = 192.0.2.0/24, \\\n [::1]\nhistoryDays = 0,5 # half\nderiveKeys = no\n",
                "psi = sip:a@b\ndomains = a.test\nsources = ::ffff:192.0.2.1/8\nroute = sip:[::1]:5060\n",
                "issuer = 'a'\njwks = file:///keys.json\ntimeoutMillis = 1e3\n",
                "issuer = a\njwks = https://idms.test/keys\n",
                "address = [::1]:80\ntoken = a\ntileUrl = https://t.test/{z}/{x}/{y}\n");
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void users(byte[] bytes) throws IOException {
        read("users.csv", bytes);
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void keys(byte[] bytes) throws IOException {
        read("keys.csv", bytes);
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void areas(byte[] bytes) throws IOException {
        read("areas.geojson", bytes).ifPresent(settings -> {
            Point point = Point.ofDegrees(-0.5, 179.99);
            assertThat(settings.areas().noticeAreasAround(point))
                    .containsAll(settings.areas().all().stream()
                            .filter(area -> area.kind() != NamedArea.Kind.PLAIN
                                    && area.area().contains(point))
                            .toList());
        });
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void profiles(byte[] bytes) throws IOException {
        Files.writeString(etcFor("profiles.cfg").resolve("areas.geojson"), AREAS);
        read("profiles.cfg", bytes).ifPresent(settings -> {
            User user = new User(McService.MCPTT, new McId("sip:a@mc.test"));
            Configuration configuration = settings.profiles().of(user, Set.of(GroupNames.parse("fire")));
            assertThat(Stream.concat(configuration.triggers().stream(), configuration.emergencyTriggers().stream())
                            .map(Trigger::id))
                    .doesNotHaveDuplicates();
        });
    }

    @MethodSource
    @FuzzTest(maxDuration = "30s")
    void settings(byte[] bytes) throws IOException {
        for (String name : CFG_FILES) {
            read(name, bytes);
        }
    }

    private static Optional<Settings> read(String name, byte[] bytes) throws IOException {
        Path etc = etcFor(name);
        Files.write(etc.resolve(name), bytes);
        try {
            return Optional.of(SettingsReader.read(etc.getParent()));
        } catch (SettingsException e) {
            assertThat(e.problems())
                    .isNotEmpty()
                    .allMatch(problem ->
                            problem.file().equals(name) && !problem.cause().endsWith("null"));
            assertThat(e.getMessage().lines()).hasSameSizeAs(e.problems());
            return Optional.empty();
        }
    }

    private static Path etcFor(String name) throws IOException {
        return Files.createDirectories(homes.resolve(name).resolve("etc"));
    }

    private static Stream<byte[]> seeds(String... texts) {
        return Stream.of(texts)
                .flatMap(text -> Stream.of(text.getBytes(UTF_8), text.getBytes(StandardCharsets.UTF_16)));
    }
}
