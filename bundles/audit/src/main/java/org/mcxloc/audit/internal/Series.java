package org.mcxloc.audit.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.settings.OwnerOnly;

/**
 * Numbered files of which the oldest give way to the newest. One thread writes. A file is opened for each write, so an
 * operator may move or delete any of them at any time.
 */
final class Series {
    private static final int FILES = 10;
    private static final int BLOCK_BYTES = 64 * 1024;

    private final Path directory;
    private final String name;
    private final Pattern fileName;
    private long current;
    private long prunedTo;

    Series(Path directory, String name) {
        this.directory = directory;
        this.name = name;
        fileName = Pattern.compile(name + "-(\\d{1,18})\\.jsonl");
    }

    /** Appends whole lines, keeping all the files together within the budget. */
    void append(List<byte[]> lines, long budgetBytes) throws IOException {
        OwnerOnly.createDirectory(directory);
        if (current == 0) {
            current = numbers().stream().findFirst().orElse(1L);
        }
        if (prunedTo != budgetBytes) {
            prune(budgetBytes);
        }
        long size = file(current).toFile().length();
        ByteArrayOutputStream group = new ByteArrayOutputStream(BLOCK_BYTES / 8);
        for (byte[] line : lines) {
            if (size > 0 && size + line.length > budgetBytes / FILES) {
                write(group);
                current++;
                size = 0;
                prune(budgetBytes);
            }
            group.writeBytes(line);
            size += line.length;
        }
        write(group);
    }

    /** Up to {@code limit} matching entries, the last written first. */
    List<AuditEntry> recent(Predicate<AuditEntry> matching, int limit) throws IOException {
        List<AuditEntry> found = new ArrayList<>();
        for (long number : numbers()) {
            try (FileChannel file = FileChannel.open(file(number))) {
                long end = file.size();
                while (end > 0 && found.size() < limit) {
                    end = readBlockBefore(end, file, entry -> {
                        if (found.size() < limit && matching.test(entry)) {
                            found.add(entry);
                        }
                    });
                }
            } catch (NoSuchFileException e) {
                // It was rotated away since the listing, and so were any older ones.
                break;
            }
        }
        return found;
    }

    /** Passes on the block's whole lines from last to first, and returns where the first of them starts. */
    private static long readBlockBefore(long end, FileChannel file, Consumer<AuditEntry> action) throws IOException {
        long start = Math.max(0, end - BLOCK_BYTES);
        byte[] block = new byte[(int) (end - start)];
        ByteBuffer buffer = ByteBuffer.wrap(block);
        int read = 0;
        while (read >= 0 && buffer.hasRemaining()) {
            read = file.read(buffer, start + buffer.position());
        }
        int lineEnd = block.length;
        for (int i = block.length - 2; i >= -1; i--) {
            if (i < 0 ? start == 0 : block[i] == '\n') {
                AuditLines.read(block, i + 1, lineEnd - i - 1).ifPresent(action);
                lineEnd = i + 1;
            }
        }
        // A line longer than a block is none of ours.
        return lineEnd == block.length ? start : start + lineEnd;
    }

    private void write(ByteArrayOutputStream group) throws IOException {
        if (group.size() == 0) {
            return;
        }
        Path path = file(current);
        if (Files.notExists(path)) {
            OwnerOnly.createFile(path);
        }
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            long length = file.length();
            try {
                file.seek(Math.max(0, length - 1));
                if (length > 0 && file.read() != '\n') {
                    // A crash tore the last line. It stays as it is, and must not spoil the next.
                    file.write('\n');
                }
                file.write(group.toByteArray());
            } catch (IOException e) {
                // On a full disk, take back the part that fitted: what it tells of will not happen.
                if (file.length() > length) {
                    file.setLength(length);
                }
                throw e;
            }
        }
        group.reset();
    }

    private void prune(long budgetBytes) throws IOException {
        long total = budgetBytes / FILES;
        for (long number : numbers()) {
            if (number < current) {
                total += file(number).toFile().length();
                if (total > budgetBytes) {
                    Files.deleteIfExists(file(number));
                }
            }
        }
        prunedTo = budgetBytes;
    }

    private Path file(long number) {
        return directory.resolve(String.format(Locale.ROOT, "%s-%06d.jsonl", name, number));
    }

    /** The highest first. */
    private List<Long> numbers() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> fileName.matcher(file.getFileName().toString()))
                    .filter(Matcher::matches)
                    .map(match -> Long.valueOf(match.group(1)))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }
}
