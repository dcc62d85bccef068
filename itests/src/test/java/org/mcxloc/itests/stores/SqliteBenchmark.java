package org.mcxloc.itests.stores;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.mcxloc.itests.support.Scratch;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.contract.Samples;
import org.mcxloc.store.sqlite.SqliteStores;
import org.mcxloc.store.support.OpenStore;

/**
 * The SQLite store alone, without SIP. Arguments: users (20000), earlier reports of each (10), seconds (60) and reports a
 * second (3000). CPU is that of the store's own threads, which leaves out the collector and the caller's encoding.
 */
public final class SqliteBenchmark {
    private static final int WARM_UP_SECONDS = 5;

    private SqliteBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int[] given = {20_000, 10, 60, 3000};
        Arrays.setAll(given, i -> i < arguments.length ? Integer.parseInt(arguments[i]) : given[i]);
        try (Scratch work = Scratch.create()) {
            run(work.path(), given[0], given[1], given[2], given[3]);
        }
    }

    private static void run(Path data, int users, int earlier, int seconds, int rate) throws IOException {
        open(data).close();
        long emptyHeap = heap();
        try (OpenStore store = open(data)) {
            Typical.bind(store, users);
            for (int i = earlier; i > 0; i--) {
                Typical.report(store, users, Instant.now().minusSeconds(30L * i));
            }
            report(store, users, WARM_UP_SECONDS, rate);
            long cpu = storeCpuNanos();
            long[] waits = report(store, users, seconds, rate);
            System.out.printf("CPU for each report: %.1f us%n", (storeCpuNanos() - cpu) / 1e3 / waits.length);
            System.out.printf(
                    "Stored within: median %.1f ms, 99%% %.1f ms, slowest %.1f ms%n",
                    waits[waits.length / 2] / 1e6, waits[waits.length / 100 * 99] / 1e6, waits[waits.length - 1] / 1e6);
            System.out.printf(
                    "Heap for each bound user: %d bytes%n",
                    (heap() - emptyHeap - (long) Long.BYTES * waits.length) / users);
            long start = System.nanoTime();
            Typical.times(1000, i -> store.read(Typical.user(i % users)));
            System.out.printf("Reading 1,000 users: %.1f ms%n", (System.nanoTime() - start) / 1e6);
        }
        long reports = (long) users * earlier + (long) (seconds + WARM_UP_SECONDS) * rate;
        System.out.printf(
                "File: %d bytes for %d users and %d reports%n",
                Files.size(data.resolve("locations.db")), users, reports);
        long start = System.nanoTime();
        OpenStore again = open(data);
        System.out.printf("Opening again: %.0f ms%n", (System.nanoTime() - start) / 1e6);
        again.close();
    }

    /** Reports at a steady rate, and gives the sorted times that they took. */
    private static long[] report(LocationStore store, int users, int seconds, int rate) {
        long[] waits = new long[seconds * rate];
        List<CompletionStage<?>> stages = new ArrayList<>();
        Random random = new Random(1);
        long start = System.nanoTime();
        for (int i = 0; i < waits.length; i++) {
            LockSupport.parkNanos(start + TimeUnit.SECONDS.toNanos(i) / rate - System.nanoTime());
            int index = i;
            int user = random.nextInt(users);
            long sent = System.nanoTime();
            stages.add(store.record(Typical.sighting(user, Instant.now()), Optional.of(Typical.impu(user)), true)
                    .thenRun(() -> waits[index] = System.nanoTime() - sent));
        }
        stages.forEach(Samples::done);
        Arrays.sort(waits);
        return waits;
    }

    private static OpenStore open(Path data) throws IOException {
        return SqliteStores.open(data, Clock.systemUTC(), () -> Duration.ofDays(7));
    }

    private static long storeCpuNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Stream.of(threads.dumpAllThreads(false, false))
                .filter(thread -> thread.getThreadName().startsWith("mcxloc-sqlite"))
                .mapToLong(ThreadInfo::getThreadId)
                .map(threads::getThreadCpuTime)
                .sum();
    }

    private static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
