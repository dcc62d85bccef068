package org.mcxloc.bridge;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The last whole content of each jar in {@code deploy/}, as private copies that no later write can disturb. */
final class DeployFolder {
    private static final Logger LOG = LoggerFactory.getLogger(DeployFolder.class);

    private record Stamp(
            FileTime modified, long size, @Nullable Object inode) {}

    private record Entry(Stamp stamp, @Nullable BundleJar lastWhole) {}

    private final Path directory;
    private final Path copies;
    private final Map<Path, Entry> entries = new HashMap<>();

    DeployFolder(Path directory, Path copies) throws IOException {
        this.directory = directory;
        this.copies = Files.createDirectories(copies);
    }

    static boolean isJar(String name) {
        return !name.startsWith(".") && name.toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    /** The name by which log lines call a file of this folder. */
    static String origin(Path file) {
        return "deploy/" + Logs.printable(file.getFileName().toString());
    }

    /** The bundles there now, best first: by version, then by age. */
    List<BundleJar> scan() throws IOException {
        List<Path> files = List.of();
        if (Files.exists(directory)) {
            try (Stream<Path> listing = Files.list(directory)) {
                files = listing.filter(file -> isJar(file.getFileName().toString()) && Files.isRegularFile(file))
                        .toList();
            }
        }
        entries.keySet().retainAll(files);
        files.forEach(this::look);
        List<BundleJar> jars = new ArrayList<>(entries.values().stream()
                .sorted(Comparator.comparing((Entry entry) -> entry.stamp.modified)
                        .reversed())
                .map(Entry::lastWhole)
                .filter(Objects::nonNull)
                .toList());
        jars.sort(Comparator.comparing(BundleJar::version).reversed());
        return jars;
    }

    /** Deletes the copies that are not among these. */
    void keepOnly(Collection<BundleJar> needed) throws IOException {
        List<Path> kept = needed.stream().map(BundleJar::file).toList();
        try (Stream<Path> listing = Files.list(copies)) {
            for (Path copy : listing.filter(file -> !kept.contains(file)).toList()) {
                Files.deleteIfExists(copy);
            }
        }
    }

    private void look(Path file) {
        Entry known = entries.get(file);
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            Stamp stamp = new Stamp(attributes.lastModifiedTime(), attributes.size(), attributes.fileKey());
            if (known != null && known.stamp.equals(stamp)) {
                return;
            }
            entries.put(file, new Entry(stamp, known == null ? null : known.lastWhole));
            Path copy = Files.copy(file, Files.createTempFile(copies, "", ".jar"), REPLACE_EXISTING);
            BundleJar jar = BundleJar.read(copy, origin(file));
            jar.verify();
            entries.put(file, new Entry(stamp, jar));
        } catch (IOException e) {
            LOG.warn("{} is ignored, since it is not a whole bundle: {}", origin(file), Logs.printable(e.toString()));
        }
    }
}
