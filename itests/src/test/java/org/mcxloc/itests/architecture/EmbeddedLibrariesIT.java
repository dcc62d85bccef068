package org.mcxloc.itests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.mcxloc.itests.support.Testbed;

/**
 * Maven chooses versions for each module apart, and the SBOM names those that it chose for the distribution. A bundle
 * that embedded another version would hide it from whoever looks there for a flawed library.
 */
class EmbeddedLibrariesIT {
    @Test
    void everyBundleEmbedsTheVersionThatTheDistributionChose() throws IOException {
        Map<String, Integer> chosen = new HashMap<>();
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(
                Testbed.DISTRIBUTION.resolve("lib"),
                jar -> !jar.getFileName().toString().startsWith("mcxloc-"))) {
            for (Path jar : jars) {
                chosen.putAll(classes(Files.readAllBytes(jar)));
            }
        }
        assertThat(chosen).isNotEmpty();

        Set<String> others = new TreeSet<>();
        try (DirectoryStream<Path> bundles =
                Files.newDirectoryStream(Testbed.DISTRIBUTION.resolve("webapp/WEB-INF/features"), "mcxloc-*.jar")) {
            for (Path bundle : bundles) {
                classes(Files.readAllBytes(bundle)).forEach((name, hash) -> {
                    // A library that only bundles use is not in lib/. They agree with the first that embeds it.
                    if (!chosen.computeIfAbsent(name, first -> hash).equals(hash)) {
                        others.add(bundle.getFileName() + ": " + Path.of(name).getParent());
                    }
                });
            }
        }
        assertThat(others).isEmpty();
    }

    /** A hash of each class in a jar, and in the jars within it. */
    private static Map<String, Integer> classes(byte[] jar) throws IOException {
        Map<String, Integer> hashes = new HashMap<>();
        try (ZipInputStream entries = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                String name = entry.getName();
                if (name.endsWith(".jar")) {
                    hashes.putAll(classes(entries.readAllBytes()));
                } else if (name.endsWith(".class") && !name.endsWith("module-info.class")) {
                    hashes.put(name, Arrays.hashCode(entries.readAllBytes()));
                }
            }
        }
        return hashes;
    }
}
