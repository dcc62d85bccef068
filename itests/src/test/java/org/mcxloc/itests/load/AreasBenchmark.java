package org.mcxloc.itests.load;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cost of a report with 10 and with 10,000 emergency alert areas. The areas lie on a grid among the radios, 440 m
 * apart, and each radio stays where it is, so that the figure is that of the look-up and not of sending notices.
 */
public final class AreasBenchmark {
    private AreasBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        for (int areas : List.of(10, 10_000)) {
            try (Fleet fleet = new Fleet(20 * Fleet.PLACE_COUNT)) {
                String features = IntStream.range(0, areas)
                        .mapToObj(AreasBenchmark::square)
                        .collect(Collectors.joining(","));
                fleet.bed
                        .write("areas.geojson", "{\"type\":\"FeatureCollection\",\"features\":[" + features + "]}")
                        .start();
                fleet.reports("UDP", 1000, 21).finish();
                fleet.microsEach(20);
                System.out.printf("%d areas: %.0f us for each report%n", areas, fleet.microsEach(20));
            }
        }
    }

    private static String square(int number) {
        int row = number / 100;
        double south = 48 + row * 0.004;
        double west = 2 + number % 100 * 0.004;
        return """
                {"type":"Feature","properties":{"id":"a%d","kind":"emergency-alert"},"geometry":{"type":"Polygon",\
                "coordinates":[[[%2$s,%3$s],[%4$s,%3$s],[%4$s,%5$s],[%2$s,%5$s],[%2$s,%3$s]]]}}""".formatted(number, west, south, west + 0.002, south + 0.002);
    }
}
