package org.mcxloc.settings.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.mcxloc.settings.Problem;
import org.mcxloc.settings.SettingsException;

/**
 * Notices edits in {@code etc/}. It polls, since change events miss network file systems and a symbolic link that is
 * swapped further up. A file is read only once it has stood still, so that a save in progress is not taken for the whole.
 */
final class EtcWatcher {
    static final Duration POLL = Duration.ofMillis(250);

    private static final int POLLS_TO_SETTLE = 3;

    /** A file that stops in mid-line is more likely to be still growing. */
    private static final int POLLS_TO_SETTLE_MID_LINE = 7;

    /** Some file systems keep times to 2 s, so that a second edit can leave them the same. One more look catches it. */
    private static final int POLLS_TO_LOOK_AGAIN = 12;

    private static final String ABSENT = "absent";

    private static final class Watch {
        private String stamp;
        private int quietPolls;
        private String contents = ABSENT;

        Watch(String stamp) {
            this.stamp = stamp;
        }
    }

    private final Etc etc;
    private final Consumer<Problem> warnings;
    private final Map<String, Watch> watches = new TreeMap<>();

    /** Reads every file for the first time. */
    EtcWatcher(Etc etc, Consumer<Problem> warnings) throws SettingsException {
        this.etc = etc;
        this.warnings = warnings;
        etc.names().forEach(name -> watches.put(name, new Watch(stamp(name))));
        etc.load(file -> {
            Source source = Source.read(file);
            watches.computeIfAbsent(source.name(), name -> new Watch(ABSENT)).contents = fingerprint(source);
            return source;
        });
    }

    /** Looks once, and names the files whose edits came into force. */
    Set<String> poll() throws SettingsException {
        if (!Files.isDirectory(etc.directory())) {
            throw new SettingsException(etc.directory().toString(), 0, "is gone");
        }
        for (String name : etc.names()) {
            if (watches.putIfAbsent(name, new Watch(ABSENT)) == null) {
                Draft.misnamed(name).ifPresent(warnings);
            }
        }
        boolean offered = false;
        for (Map.Entry<String, Watch> entry : watches.entrySet()) {
            offered |= look(entry.getKey(), entry.getValue());
        }
        watches.values().removeIf(watch -> watch.stamp.equals(ABSENT) && watch.quietPolls > POLLS_TO_LOOK_AGAIN);
        return offered ? etc.apply() : Set.of();
    }

    private boolean look(String name, Watch watch) {
        String stamp = stamp(name);
        watch.quietPolls = stamp.equals(watch.stamp) ? Math.min(watch.quietPolls, POLLS_TO_LOOK_AGAIN) + 1 : 0;
        watch.stamp = stamp;
        int quiet = watch.quietPolls;
        if (quiet != POLLS_TO_SETTLE && quiet != POLLS_TO_SETTLE_MID_LINE && quiet != POLLS_TO_LOOK_AGAIN) {
            return false;
        }
        if (Draft.reads(name)) {
            return read(name, watch);
        }
        if (quiet == POLLS_TO_SETTLE) {
            // This may be the key store for want of which an edit was refused.
            etc.refused().keySet().stream()
                    .map(watches::get)
                    .filter(Objects::nonNull)
                    .forEach(refused -> {
                        refused.contents = "";
                        refused.quietPolls = 0;
                    });
        }
        return false;
    }

    private boolean read(String name, Watch watch) {
        Path file = etc.directory().resolve(name);
        boolean present = !watch.stamp.equals(ABSENT);
        try {
            Source source = present ? Source.read(file) : Source.empty(file);
            String contents = present ? fingerprint(source) : ABSENT;
            if (contents.equals(watch.contents)
                    || !stamp(name).equals(watch.stamp)
                    || (watch.quietPolls < POLLS_TO_SETTLE_MID_LINE && stopsMidLine(source))) {
                return false;
            }
            watch.contents = contents;
            etc.offer(source, present);
        } catch (SettingsException e) {
            watch.contents = "";
            etc.refuse(name, e);
        }
        return true;
    }

    private static boolean stopsMidLine(Source source) {
        byte[] bytes = source.bytes();
        return bytes.length > 0 && "\n\r\0}".indexOf(bytes[bytes.length - 1]) < 0;
    }

    /** What changes when a file is written, replaced or given other permissions. */
    private String stamp(String name) {
        Path file = etc.directory().resolve(name);
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        try {
            String attributes = "size,lastModifiedTime,fileKey";
            return new TreeMap<>(Files.readAttributes(file, unix ? "unix:ctime," + attributes : attributes)).toString();
        } catch (IOException e) {
            return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) ? ABSENT : "unreadable";
        }
    }

    private static String fingerprint(Source source) {
        CRC32C sum = new CRC32C();
        sum.update(source.bytes());
        return sum.getValue() + " " + Arrays.hashCode(source.bytes()) + " " + source.exposed();
    }
}
