package org.mcxloc.xml;

import java.util.Locale;
import java.util.Optional;

/** A SIP body, or one part of a multipart body. */
public final class Part {
    private final String contentType;
    private final String mediaType;
    private final byte[] content;
    private final Optional<String> contentId;

    /** Takes the value of a Content-Type header, and bytes that the caller no longer changes. */
    public Part(String contentType, byte[] content) {
        this(oneLine(contentType), content, Optional.empty());
    }

    private Part(String contentType, byte[] content, Optional<String> contentId) {
        int end = contentType.indexOf(';');
        this.contentType = contentType;
        this.mediaType = (end < 0 ? contentType : contentType.substring(0, end).strip()).toLowerCase(Locale.ROOT);
        this.content = content;
        this.contentId = contentId;
    }

    /** The same part under a Content-ID, given with or without its angle brackets. */
    public Part withContentId(String id) {
        String line = oneLine(id);
        boolean bracketed = line.startsWith("<") && line.endsWith(">");
        return new Part(contentType, content, Optional.of(bracketed ? line.substring(1, line.length() - 1) : line));
    }

    /** The value of the Content-Type header, with its parameters. */
    public String contentType() {
        return contentType;
    }

    /** The type and subtype, in lower case. */
    public String mediaType() {
        return mediaType;
    }

    /** The Content-ID, without angle brackets. */
    public Optional<String> contentId() {
        return contentId;
    }

    /** The bytes themselves, not a copy. */
    public byte[] content() {
        return content;
    }

    /** Leaves the content out, since it may hold a position or a token. */
    @Override
    public String toString() {
        return "Part[" + mediaType + ", " + content.length + " bytes]";
    }

    /** Unfolds a header's value, so that it cannot start another header when it is written. */
    private static String oneLine(String value) {
        return value.replace('\r', ' ').replace('\n', ' ').strip();
    }
}
