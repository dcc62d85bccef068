package org.mcxloc.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/** A file that a command reads, or its standard input. */
public final class Input {
    private static final Pattern DECLARATION = Pattern.compile("\\A\\s*<\\?xml\\s[^>]*\\?>");
    private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([\\w.:-]+)");

    private final String name;
    private final byte[] bytes;

    private Input(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** Reads a file, or standard input for {@code -}. */
    public static Input read(Path file, int maxMiB) {
        boolean standard = file.toString().equals("-");
        String name = standard ? "standard input" : file.toString();
        try {
            // A pipe, such as a shell's <(command), has no size to check beforehand.
            if (!standard && (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file))) {
                return new Input(name, TextFiles.bytes(name, file, maxMiB));
            }
            try (InputStream stream = standard ? System.in : Files.newInputStream(file)) {
                byte[] bytes = stream.readNBytes((maxMiB << 20) + 1);
                if (bytes.length > maxMiB << 20) {
                    throw new SettingsException(name, 0, "is larger than " + maxMiB + " MiB");
                }
                return new Input(name, bytes);
            }
        } catch (IOException e) {
            throw unreadable(new SettingsException(name, 0, "cannot be read: " + e.getMessage()));
        } catch (SettingsException e) {
            throw unreadable(e);
        }
    }

    /** The failure for a file that the settings reader refused. */
    public static CommandFailure unreadable(SettingsException problem) {
        return new CommandFailure(ExitCode.USAGE, String.valueOf(problem.getMessage()), problem);
    }

    /** The failure for a fault in this input, on a line counted from 1, or in the whole of it for 0. */
    public CommandFailure fault(int line, @Nullable String cause) {
        return unreadable(new SettingsException(name, line, String.valueOf(cause)));
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** The bytes, not copied. */
    public byte[] bytes() {
        return bytes;
    }

    /** The text, in whichever form of Unicode it was saved, with line feeds for line ends. */
    public String text() {
        try {
            return TextFiles.decode(name, bytes);
        } catch (SettingsException e) {
            throw unreadable(e);
        }
    }

    /**
     * The text of an XML document, on the same lines but without its declaration. An editor that saves in another
     * encoding leaves the declaration as it was, so that is believed only of bytes that are not Unicode.
     */
    public String xml() {
        String text = text();
        Matcher declaration = DECLARATION.matcher(text);
        if (!declaration.find()) {
            return text;
        }
        Matcher encoding = ENCODING.matcher(declaration.group());
        if (text.indexOf(TextFiles.UNREADABLE) >= 0 && encoding.find()) {
            try {
                String declared = new String(bytes, Charset.forName(encoding.group(1)));
                text = DECLARATION.matcher(declared).find() ? declared : text;
            } catch (IllegalArgumentException e) {
                throw fault(1, "the encoding " + Text.quoted(encoding.group(1)) + " is not known");
            }
        }
        return DECLARATION.matcher(text).replaceFirst(match -> match.group().replaceAll("[^\\n]", ""));
    }

    /** The same in UTF-8, for a document in which every character counts. */
    public byte[] xmlBytes() {
        String xml = xml();
        int unreadable = xml.indexOf(TextFiles.UNREADABLE);
        if (unreadable >= 0) {
            throw fault((int) xml.substring(0, unreadable + 1).lines().count(), TextFiles.NOT_UNICODE);
        }
        return xml.getBytes(UTF_8);
    }
}
