package org.mcxloc.itests.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcxloc.authorization.Directory;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.SettingsReader;

/**
 * What large files cost: the time and heap to read users.csv, and the server's CPU for a report with 10 areas and with
 * 10,000. The argument is the number of reports to measure, after as many to warm up.
 */
public final class SettingsBenchmark {
    private static final int RADIOS = 1000;
    private static final int WINDOW = 20;

    private SettingsBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        int reports = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 60_000;
        Path temp = Files.createTempDirectory("mcxloc-settings-");
        try {
            users(temp, 20_000);
            users(temp, 200_000);
            double few = microsForAReport(temp.resolve("few"), 10, reports);
            double many = microsForAReport(temp.resolve("many"), 10_000, reports);
            System.out.printf(
                    "CPU for a report: %.0f us with 10 areas, %.0f us with 10,000, %.2f times as much%n",
                    few, many, many / few);
        } finally {
            try (Stream<Path> files = Files.walk(temp)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static void users(Path temp, int count) throws SettingsException {
        try (Testbed bed = new Testbed(temp.resolve("users-" + count)).users(radios(count))) {
            long before = heapInUse();
            long start = System.nanoTime();
            Directory directory = SettingsReader.read(bed.home()).directory();
            long millis = (System.nanoTime() - start) / 1_000_000;
            long bytes = heapInUse() - before;
            System.out.printf(
                    "%d users: read in %d ms, %d bytes each%n",
                    count, millis, bytes / directory.entries().size());
        }
    }

    private static double microsForAReport(Path directory, int areas, int reports) {
        List<User> radios = radios(RADIOS);
        try (Testbed bed = new Testbed(directory).environment("MCXLOC_OPTS", "").environment("MCXLOC_HEAP", "")) {
            bed.users(radios).write("areas.geojson", grid(areas)).start();
            send(bed, radios, reports);
            Duration before = cpu();
            send(bed, radios, reports);
            return cpu().minus(before).toNanos() / 1000.0 / reports;
        }
    }

    /** Each radio stands in the streets between the areas, so that both runs do the same but for the search. */
    private static void send(Testbed bed, List<User> radios, int reports) {
        Random random = new Random(1);
        Deque<CompletableFuture<SipText>> waiting = new ArrayDeque<>();
        for (int i = 0; i < reports || !waiting.isEmpty(); i++) {
            if (i < reports) {
                Body report = Body.report("mcptt", 48.0075 + random.nextInt(100) / 100.0, 2 + random.nextDouble());
                waiting.add(bed.core().sendAsync(bed.message(radios.get(i % RADIOS), "mcptt", report)));
            }
            if (waiting.size() >= WINDOW || i >= reports) {
                assertThat(waiting.remove().join().status()).isEqualTo(200);
            }
        }
    }

    private static String grid(int areas) {
        return IntStream.range(0, areas)
                .mapToObj(i -> {
                    int row = i / 100;
                    double south = 48 + row / 100.0;
                    double west = 2 + i % 100 / 100.0;
                    return """
                        {"type":"Feature","properties":{"id":"a%1$s","kind":"emergency-alert"},"geometry":{"type":"Polygon",\
                        "coordinates":[[[%3$s,%2$s],[%5$s,%2$s],[%5$s,%4$s],[%3$s,%4$s],[%3$s,%2$s]]]}}""".formatted(i, south, west, south + 0.005, west + 0.005);
                })
                .collect(Collectors.joining(",\n", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
    }

    private static List<User> radios(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> User.radio("engine-" + i))
                .toList();
    }

    /** The server is this process's only child. */
    private static Duration cpu() {
        return ProcessHandle.current()
                .descendants()
                .flatMap(child -> child.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
