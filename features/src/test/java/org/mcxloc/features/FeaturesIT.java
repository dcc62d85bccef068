package org.mcxloc.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.bridge.Features;
import org.mcxloc.bridge.FrameworkProperties;
import org.osgi.framework.Bundle;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

class FeaturesIT {
    private static final Path FOLDER = Path.of("target/classes");

    private static Features features() throws IOException {
        try (InputStream table = Files.newInputStream(FOLDER.resolve("features.properties"))) {
            return new Features(table);
        }
    }

    static Set<String> names() throws IOException {
        return features().names();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aFeatureResolvesOnItsOwn(String feature, @TempDir Path home) throws Exception {
        Framework framework = new FrameworkFactory().newFramework(FrameworkProperties.of(home, home));
        framework.init();
        try {
            List<Bundle> bundles = new ArrayList<>();
            for (String jar : features().jars(feature)) {
                bundles.add(framework
                        .getBundleContext()
                        .installBundle("reference:" + FOLDER.resolve(jar).toUri()));
            }
            framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
            for (Bundle bundle : bundles) {
                if (bundle.getState() == Bundle.INSTALLED) {
                    // This fails with the resolver's account of what is missing.
                    framework.start();
                    bundle.start();
                }
            }
            assertThat(bundles).allMatch(bundle -> bundle.getState() == Bundle.RESOLVED);
        } finally {
            framework.stop();
            framework.waitForStop(10_000);
        }
    }

    @Test
    void everyShippedJarIsInAFeature() throws Exception {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".jar")))
                    .containsExactlyInAnyOrderElementsOf(features().jars(String.join(",", names())));
        }
    }
}
