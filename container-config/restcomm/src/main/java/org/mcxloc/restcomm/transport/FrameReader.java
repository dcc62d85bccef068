package org.mcxloc.restcomm.transport;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a byte stream into messages (RFC 3261 18.3), wherever the reads happen to end. */
final class FrameReader {
    private static final int FIRST_BUFFER_BYTES = 16 * 1024;

    private final InputStream in;
    private byte[] buffer = new byte[FIRST_BUFFER_BYTES];
    private int position;
    private int limit;

    FrameReader(InputStream in) {
        this.in = in;
    }

    /**
     * Waits for the first byte of a message, and returns false at the end of the stream.
     *
     * @param ping run for each double line end between messages (RFC 5626 3.5.1)
     */
    boolean awaitMessage(Runnable ping) throws IOException {
        int lineEnds = 0;
        while (position < limit || fill()) {
            byte next = buffer[position];
            if (next != '\r' && next != '\n') {
                return true;
            }
            position++;
            if (next == '\n' && ++lineEnds % 2 == 0) {
                ping.run();
            }
        }
        return false;
    }

    /** Reads up to the body. Returns null if the headers are longer than the limit. */
    @Nullable
    Frame readHead() throws IOException {
        int searched = 0;
        while (true) {
            int end = Frame.endOfHead(buffer, position + searched, limit);
            if (end >= 0) {
                Frame frame = new Frame(buffer, position, end);
                position = end;
                return frame;
            }
            if (limit - position >= Limits.HEAD_BYTES) {
                return null;
            }
            searched = Math.max(0, limit - position - 2);
            if (!fill()) {
                throw new EOFException();
            }
        }
    }

    /** As much of an overlong head as was read, to address a refusal with. */
    Frame partialHead() {
        return new Frame(buffer, position, limit);
    }

    byte[] readBody(int length) throws IOException {
        byte[] body = new byte[length];
        int buffered = Math.min(length, limit - position);
        System.arraycopy(buffer, position, body, 0, buffered);
        position += buffered;
        if (in.readNBytes(body, buffered, length - buffered) < length - buffered) {
            throw new EOFException();
        }
        return body;
    }

    /** Discards that many bytes, or all that are left. */
    void skip(long length) throws IOException {
        for (long left = length; left > 0 && (position < limit || fill()); ) {
            int skipped = (int) Math.min(left, limit - position);
            position += skipped;
            left -= skipped;
        }
    }

    private boolean fill() throws IOException {
        if (position > 0) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
        } else if (limit == buffer.length) {
            buffer = Arrays.copyOf(buffer, Limits.HEAD_BYTES);
        }
        int read = in.read(buffer, limit, buffer.length - limit);
        limit += Math.max(read, 0);
        return read >= 0;
    }
}
