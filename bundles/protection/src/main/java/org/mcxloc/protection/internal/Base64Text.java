package org.mcxloc.protection.internal;

import java.util.Base64;
import java.util.regex.Pattern;

/** Reads xs:base64Binary, in which white space is free and nothing else is. */
final class Base64Text {
    private static final Pattern SPACE = Pattern.compile("\\s+");

    private Base64Text() {}

    /** The bytes, or none if the text is not base64. */
    static byte[] decode(String text) {
        boolean spaced = text.chars().anyMatch(c -> c <= ' ');
        try {
            return Base64.getDecoder().decode(spaced ? SPACE.matcher(text).replaceAll("") : text);
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }

    static String encode(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
