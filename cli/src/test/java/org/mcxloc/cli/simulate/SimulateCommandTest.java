package org.mcxloc.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.cli.common.Run;
import org.mcxloc.model.Point;
import org.mcxloc.settings.SettingsReader;

class SimulateCommandTest {
    @Test
    void theUsersThatItWritesMakeAHomeAndReplaceNoFile(@TempDir Path home) throws Exception {
        Path users = home.resolve("etc/users.csv");
        assertThat(Run.of("simulate", "--radios", 3, "--write-users", users).status())
                .isZero();
        assertThat(Run.of("simulate", "--radios", 5, "--write-users", users).refusal())
                .contains("exists");
        assertThat(SettingsReader.read(home).directory().entries()).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({"52.5, 13.4", "-33.9, 179.999", "89.999, 0"})
    void aRouteKeepsItsRadiusAndSpeedAnywhere(double latitude, double longitude) {
        Route route = new Route(Point.ofDegrees(latitude, longitude), 1000, 36, 0);
        Instant now = Instant.parse("2026-03-14T08:00:00Z");
        assertThat(route.pointAt(now).metresTo(route.centre())).isCloseTo(1000, within(10.0));
        assertThat(route.pointAt(now).metresTo(route.pointAt(now.plusSeconds(10))))
                .isCloseTo(100, within(5.0));
    }
}
