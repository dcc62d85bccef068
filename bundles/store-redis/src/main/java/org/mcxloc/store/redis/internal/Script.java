package org.mcxloc.store.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;

/** The Lua scripts, each a resource beside this class. */
enum Script {
    RECORD,
    READ,
    CHANGE,
    ERASE,
    UNLIST,
    JOIN,
    LEAVE,
    RELEASE,
    IDENTITY,
    FORMAT;

    private final String source;
    private final String digest;

    Script() {
        source = resource("prelude") + resource(name().toLowerCase(Locale.ROOT));
        try {
            digest = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(source.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-1", e);
        }
    }

    String source() {
        return source;
    }

    /** The name by which Redis knows it once it is loaded. */
    String digest() {
        return digest;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Script.class.getResourceAsStream(name + ".lua"), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
