package org.mcxloc.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads text as people save it: in UTF-8, UTF-16 or UTF-32, with any line ends. */
public final class TextFiles {
    /** Stands for bytes that are not Unicode. Which code page they are in cannot be told, so none is guessed. */
    public static final char UNREADABLE = '\uFFFD';

    /** The cause to give for a value that holds {@link #UNREADABLE}. */
    public static final String NOT_UNICODE = "holds a character that is not in UTF-8; save the file as UTF-8";

    private TextFiles() {}

    /** The bytes of a file that is no larger than the limit. A problem gives the file the name passed here. */
    public static byte[] bytes(String name, Path file, int maxMiB) throws SettingsException {
        int limit = maxMiB << 20;
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new SettingsException(name, 0, "is not an ordinary file");
            }
            if (attributes.size() > limit) {
                throw new SettingsException(name, 0, "is larger than " + maxMiB + " MiB");
            }
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new SettingsException(
                    name, 0, Files.isSymbolicLink(file) ? "is a link to a file that is absent" : "does not exist");
        } catch (AccessDeniedException e) {
            throw new SettingsException(name, 0, "cannot be read: permission denied");
        } catch (IOException e) {
            throw new SettingsException(name, 0, "cannot be read: " + e.getMessage());
        }
    }

    /**
     * The text, with line feeds for line ends and without byte-order marks. A byte of a legacy code page becomes {@link
     * #UNREADABLE}, so that it does no harm in a comment or an unused column. Refuse a value that holds it.
     */
    public static String decode(String name, byte[] bytes) throws SettingsException {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new SettingsException(name, 0, "is a workbook or an archive; save it as plain text (CSV UTF-8)");
        }
        String text = new String(bytes, encodingOf(bytes))
                .replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        int nul = text.indexOf(0);
        if (nul >= 0) {
            int line = (int) text.chars().limit(nul).filter(c -> c == '\n').count() + 1;
            throw new SettingsException(name, line, "holds a NUL byte, so it is damaged or is not text");
        }
        // DOS tools end a file with Ctrl-Z.
        return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    }

    /** The text without the spaces around it, no-break and zero-width ones included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Whether the character shows as a gap, or as nothing. */
    public static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    /**
     * A CSV file whose separator is a comma, a semicolon, a tab or a bar.
     *
     * @param isHeader recognises the header row, given its names as {@link Csv#key} spells them
     * @param header what the header should be, for the message when there is none
     */
    public static Csv csv(String name, byte[] bytes, Predicate<List<String>> isHeader, String header)
            throws SettingsException {
        return Csv.of(name, decode(name, bytes), isHeader, header);
    }

    private static Charset encodingOf(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows by the zero half of each ASCII character.
        if (bytes.length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
    }
}
