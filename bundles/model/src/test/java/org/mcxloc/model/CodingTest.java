package org.mcxloc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The coding of TS 23.032. */
class CodingTest {
    @TestFactory
    Stream<DynamicTest> agreesWithTheOutsideVectors() throws IOException {
        Path vectors = Path.of(System.getProperty("mcxloc.shared", "absent"), "spec/tables/vectors-gad.tsv");
        assumeTrue(Files.exists(vectors), "needs the reference material in ../shared");
        return Files.readAllLines(vectors).stream()
                .skip(1)
                .map(row -> row.split("\t", -1))
                .map(row -> DynamicTest.dynamicTest(row[0] + " " + row[1], () -> check(row[0], row[1], row[2])));
    }

    private static void check(String kind, String value, String code) {
        if (kind.equals("velocity")) {
            Velocity velocity = new Velocity(302, 10002, 202, OptionalInt.of(198), OptionalInt.of(197));
            assertThat(Velocity.fromHex(code)).isEqualTo(velocity);
            assertThat(velocity.toHex()).isEqualTo(code);
            return;
        }
        double number = Double.parseDouble(value);
        int k = Integer.parseInt(code);
        switch (kind) {
            case "latitude" ->
                assertThat(Point.ofDegrees(number, 0).latitudeCode()).isEqualTo(k);
            case "longitude" ->
                assertThat(Point.ofDegrees(0, number).longitudeCode()).isEqualTo(k);
            case "latitude_decode" -> assertThat(new Point(k, 0).latitude()).isCloseTo(number, within(1e-6));
            case "longitude_decode" -> assertThat(new Point(0, k).longitude()).isCloseTo(number, within(1e-6));
            case "uncertainty_m" ->
                assertThat(accurateTo(k).horizontalAccuracyMetres()).hasValueCloseTo(number, within(0.0011));
            case "altitude_uncertainty_m" ->
                assertThat(accurateTo(k).verticalAccuracyMetres()).hasValueCloseTo(number, within(0.011));
            default -> throw new AssertionError("a vector of an unknown kind: " + kind);
        }
    }

    @Property(tries = 500, seed = "1")
    void theDegreesOfACodeGiveThatCode(
            @ForAll @IntRange(max = (1 << 24) - 1) int latitude, @ForAll @IntRange(max = (1 << 24) - 1) int longitude) {
        // Zero has a southern code too, which has no degrees of its own.
        Assume.that(latitude != 1 << 23);
        Point point = new Point(latitude, longitude);
        assertThat(Point.ofDegrees(point.latitude(), point.longitude())).isEqualTo(point);
    }

    @Test
    void anAccuracyCodeNeverClaimsMoreThanWasMeasured() {
        for (int k = 0; k < 127; k++) {
            double horizontal = accurateTo(k).horizontalAccuracyMetres().orElseThrow();
            double vertical = accurateTo(k).verticalAccuracyMetres().orElseThrow();
            assertThat(Coordinate.horizontalCodeFor(horizontal)).isEqualTo(k);
            assertThat(Coordinate.horizontalCodeFor(horizontal + 0.01)).isEqualTo(k + 1);
            assertThat(Coordinate.verticalCodeFor(vertical)).isEqualTo(k);
            assertThat(Coordinate.verticalCodeFor(vertical + 0.01)).isEqualTo(k + 1);
        }
    }

    @Test
    void aVelocityCanPointDownAndLeaveItsUncertaintyUnknown() {
        Velocity sinking = new Velocity(359, 1, -5, OptionalInt.empty(), OptionalInt.empty());
        assertThat(sinking.toHex()).isEqualTo("3367000105FFFF");
        assertThat(Velocity.fromHex("2367000105ffff")).isEqualTo(sinking);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0011223344556a", "3168000000FFFF", "312E2712CAC6", "+12E2712CAC6C5"})
    void anotherTypeAnImpossibleBearingOrABadLengthIsNoVelocity(String digits) {
        assertThatIllegalArgumentException().isThrownBy(() -> Velocity.fromHex(digits));
    }

    @ParameterizedTest
    @CsvSource({"90.1, 0", "0, -180.1", "NaN, 0", "0, Infinity"})
    void degreesOffTheGlobeAreRefused(double latitude, double longitude) {
        assertThatIllegalArgumentException().isThrownBy(() -> Point.ofDegrees(latitude, longitude));
    }

    @Test
    void aPositionDoesNotPrint() {
        NetworkId cell = new NetworkId(NetworkId.Kind.ECGI, "214007" + "1".repeat(28));
        assertThat(List.of(Coordinate.of(new Point(4473924, 93206)), cell).toString())
                .doesNotContainPattern("\\d");
    }

    private static Coordinate accurateTo(int code) {
        return new Coordinate(new Point(0, 0), OptionalInt.empty(), OptionalInt.of(code), OptionalInt.of(code));
    }
}
