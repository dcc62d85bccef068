package org.mcxloc.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Part;

/** Turns a part's bytes into text: by its byte order mark, else its charset parameter, else its declaration (RFC 7303). */
public final class Encodings {
    private static final Pattern DECLARED = Pattern.compile("\\s*+<\\?xml[^>]{0,80}?encoding\\s*=\\s*[\"']([\\w.:-]+)");
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char REPLACEMENT = 0xFFFD;

    private Encodings() {}

    /** The document, without the padding that SIP tools leave before its declaration and after its end. */
    public static String decode(Part part) throws BadBodyException {
        byte[] bytes = part.content();
        Charset wide = wideCharset(bytes);
        String text = wide == null ? narrow(part) : strict(bytes, unpaddedLength(bytes), wide);
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == 0 || Texts.isSpace(text.charAt(end - 1)))) {
            end--;
        }
        int start = 0;
        while (start < end && (text.charAt(start) == BYTE_ORDER_MARK || Texts.isSpace(text.charAt(start)))) {
            start++;
        }
        if (start == end) {
            throw new BadBodyException("ill-formed XML: the body is empty");
        }
        if (start == 0) {
            return text.substring(0, end);
        }
        // The padding moves behind the declaration, so that lines keep their numbers.
        int declared = text.startsWith("<?xml", start) ? Math.max(start, text.indexOf('>', start) + 1) : start;
        return text.substring(start, declared)
                + text.substring(0, start).replace(BYTE_ORDER_MARK, ' ')
                + text.substring(declared, end);
    }

    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (bytes.length < 4) {
            return null;
        }
        if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
            return UTF_16BE;
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return UTF_16LE;
        }
        return null;
    }

    /** A tool that appends a line end to UTF-16 does it in single bytes. */
    private static int unpaddedLength(byte[] bytes) {
        int length = bytes.length & ~1;
        while (length > 0 && Texts.isSpace((char) bytes[length - 1]) && Texts.isSpace((char) bytes[length - 2])) {
            length -= 2;
        }
        return length;
    }

    private static String narrow(Part part) throws BadBodyException {
        byte[] bytes = part.content();
        String text = new String(bytes, UTF_8);
        if (text.length() == bytes.length && text.indexOf(REPLACEMENT) < 0) {
            // ASCII reads the same under every label.
            return text;
        }
        Matcher declared = DECLARED.matcher(text);
        String label = text.charAt(0) == BYTE_ORDER_MARK
                ? "UTF-8"
                : Parameters.value(part, "charset").orElse(declared.lookingAt() ? declared.group(1) : "UTF-8");
        return strict(bytes, bytes.length, charset(label));
    }

    private static Charset charset(String label) throws BadBodyException {
        try {
            Charset charset = Charset.forName(label);
            // The bytes have shown that they are not UTF-16: the label is left over from a string in memory.
            return charset.name().startsWith("UTF-16") ? UTF_8 : charset;
        } catch (IllegalArgumentException e) {
            throw new BadBodyException("ill-formed XML: its character encoding is unknown");
        }
    }

    private static String strict(byte[] bytes, int length, Charset charset) throws BadBodyException {
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, 0, length))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new BadBodyException("ill-formed XML: its bytes are not " + charset.name());
        }
    }
}
