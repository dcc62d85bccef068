package org.mcxloc.shell.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Sends what a command prints as whole lines with a prefix. */
final class Lines extends OutputStream {
    /** Ends the line if one is open. */
    static final int END = 0;

    private static final int MAX_LINE = 65_536;

    private final byte[] prefix;
    private final OutputStream wire;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    Lines(String prefix, OutputStream wire) {
        this.prefix = prefix.getBytes(UTF_8);
        this.wire = wire;
    }

    @Override
    public synchronized void write(int octet) throws IOException {
        if (octet != '\n' && octet != '\r' && octet != END) {
            line.write(octet);
        }
        if (octet == '\n' || (octet == END && line.size() > 0) || line.size() == MAX_LINE) {
            wire.write(ByteBuffer.allocate(prefix.length + line.size() + 1)
                    .put(prefix)
                    .put(line.toByteArray())
                    .put((byte) '\n')
                    .array());
            line.reset();
        }
    }

    @Override
    public synchronized void write(byte[] octets, int offset, int length) throws IOException {
        for (int i = offset; i < offset + length; i++) {
            write(octets[i]);
        }
    }
}
