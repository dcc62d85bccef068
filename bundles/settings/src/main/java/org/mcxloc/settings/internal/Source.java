package org.mcxloc.settings.internal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.mcxloc.settings.OwnerOnly;
import org.mcxloc.settings.SettingsException;
import org.mcxloc.settings.TextFiles;

/**
 * A file of {@code etc/} as it was when read.
 *
 * @param exposed whether anyone but its owner may read it
 */
record Source(Path path, ByteBuffer content, boolean exposed) {
    private static final int MAX_CFG_MIB = 4;
    private static final int MAX_DATA_MIB = 64;

    static Source read(Path path) throws SettingsException {
        String name = path.getFileName().toString();
        byte[] bytes = TextFiles.bytes(name, path, name.endsWith(".cfg") ? MAX_CFG_MIB : MAX_DATA_MIB);
        return new Source(path, ByteBuffer.wrap(bytes), OwnerOnly.othersCanRead(path));
    }

    static Source empty(Path path) {
        return new Source(path, ByteBuffer.allocate(0), false);
    }

    String name() {
        return path.getFileName().toString();
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer always wraps one whole array.
    byte[] bytes() {
        return content.array();
    }

    String text() throws SettingsException {
        return TextFiles.decode(name(), bytes());
    }

    boolean isBlank() throws SettingsException {
        return content.capacity() < 1024 && TextFiles.trim(text()).isEmpty();
    }

    /** A path that the file names. A relative one starts at {@code etc/}. */
    Path resolve(String other) {
        return path.resolveSibling(other).normalize();
    }

    void warnIfExposed(Findings findings, String secret) {
        if (exposed) {
            findings.warn(0, "it holds " + secret + " and others can read it; run chmod 600 on it");
        }
    }
}
