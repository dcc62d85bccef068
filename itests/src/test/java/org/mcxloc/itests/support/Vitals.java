package org.mcxloc.itests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a running server holds and has used, read from outside with the JDK's {@code jcmd} and Linux's {@code /proc}. */
public final class Vitals {
    private static final Pattern HISTOGRAM_LINE =
            Pattern.compile("^\\s*\\d+:\\s+(\\d+)\\s+(\\d+)\\s+(\\S+)", Pattern.MULTILINE);

    private final Map<String, Long> instances = new HashMap<>();
    private final long threads;
    private final long descriptors;
    private long heapBytes;

    /** Takes the readings after a full collection. */
    public Vitals(Testbed bed) {
        long pid = bed.server().handle().pid();
        for (Matcher line = HISTOGRAM_LINE.matcher(jcmd(pid, "GC.class_histogram")); line.find(); ) {
            instances.merge(line.group(3), Long.parseLong(line.group(1)), Long::sum);
            heapBytes += Long.parseLong(line.group(2));
        }
        threads = jcmd(pid, "Thread.print")
                .lines()
                .filter(line -> line.matches("\".*\" #\\d+.*") && !line.contains("CompilerThread"))
                .count();
        try (Stream<Path> open = Files.list(Path.of("/proc", Long.toString(pid), "fd"))) {
            descriptors = open.count();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The CPU time that the server has used so far. */
    public static Duration cpu(Testbed bed) {
        return bed.server().handle().info().totalCpuDuration().orElseThrow();
    }

    public long heapBytes() {
        return heapBytes;
    }

    public long threads() {
        return threads;
    }

    public long descriptors() {
        return descriptors;
    }

    /** The class loaders of bundles. */
    public long bundleLoaders() {
        return count("BundleClassLoader");
    }

    /** The bundles that the framework holds, installed or not. */
    public long bundles() {
        return count("felix.framework.BundleImpl");
    }

    /** The container's sessions of both kinds. */
    public long sessions() {
        return count("SipSessionImpl") + count("SipApplicationSessionImpl");
    }

    @Override
    public String toString() {
        return "%.1f MB of live heap, %d threads, %d bundle class loaders, %d container sessions, %d file descriptors"
                .formatted(heapBytes / 1e6, threads, bundleLoaders(), sessions(), descriptors);
    }

    private long count(String classEnding) {
        return instances.entrySet().stream()
                .filter(entry -> entry.getKey().endsWith(classEnding))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    private static String jcmd(long pid, String command) {
        try {
            String tool =
                    Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
            Process process = new ProcessBuilder(tool, Long.toString(pid), command)
                    .redirectErrorStream(true)
                    .start();
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
