package org.mcxloc.cli.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.format.FormatException;
import org.mcxloc.store.format.StoredForm;

/**
 * The file that export writes: in gzip, a heading and a version, then frames of a kind, a length and a stored value. A
 * user's frame is followed by the user's state, then by the sightings that, recorded in order, restore the user.
 */
final class Archive {
    private static final byte[] HEADING = "mcxloc store\n".getBytes(UTF_8);
    private static final int VERSION = 1;
    private static final int END = 0;
    private static final int USER = 1;
    private static final int STATE = 2;
    private static final int SIGHTING = 3;
    private static final int BUFFER = 1 << 16;
    private static final int MAX_FRAME = 64 << 20;

    /** Takes an archive's content in order. */
    interface Content {
        void user(User user, ClientState state) throws IOException;

        void sighting(Sighting sighting) throws IOException;
    }

    /** Writes an archive. Without {@link #finish}, readers take it for incomplete. */
    static final class Writer implements Content, AutoCloseable {
        private final DataOutputStream out;

        Writer(OutputStream file) throws IOException {
            out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(file, BUFFER), BUFFER));
            out.write(HEADING);
            out.write(VERSION);
        }

        @Override
        public void user(User user, ClientState state) throws IOException {
            frame(USER, StoredForm.of(user));
            frame(STATE, StoredForm.of(state));
        }

        @Override
        public void sighting(Sighting sighting) throws IOException {
            frame(SIGHTING, StoredForm.of(sighting));
        }

        void finish() throws IOException {
            out.write(END);
        }

        @Override
        public void close() throws IOException {
            out.close();
        }

        private void frame(int kind, byte[] value) throws IOException {
            out.write(kind);
            out.writeInt(value.length);
            out.write(value);
        }
    }

    private Archive() {}

    /** Reads a whole archive. A failure's message says what is wrong with the file, without naming it. */
    static void read(Path file, Content content) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                DataInputStream in = open(raw)) {
            User user = null;
            for (int kind = in.readUnsignedByte(); kind != END; kind = in.readUnsignedByte()) {
                if (kind == USER) {
                    user = StoredForm.user(value(in));
                    require(in.readUnsignedByte() == STATE);
                    content.user(user, StoredForm.state(value(in)));
                } else if (kind == SIGHTING && user != null) {
                    content.sighting(StoredForm.sighting(user, value(in)));
                } else {
                    require(false);
                }
            }
            // Reaching the end makes gzip verify its checksum.
            require(in.read() < 0);
        } catch (EOFException e) {
            throw new IOException("it is cut short", e);
        } catch (ZipException | FormatException e) {
            throw new IOException("it is damaged: " + e.getMessage(), e);
        }
    }

    private static DataInputStream open(InputStream raw) throws IOException {
        String foreign = "it is not a file that 'mcxloc store export' wrote";
        DataInputStream in;
        try {
            in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER));
        } catch (ZipException | EOFException e) {
            throw new IOException(foreign, e);
        }
        if (!Arrays.equals(in.readNBytes(HEADING.length), HEADING)) {
            throw new IOException(foreign);
        }
        int version = in.readUnsignedByte();
        if (version != VERSION) {
            throw new IOException("it is of version " + version + ", and this mcxloc reads version " + VERSION);
        }
        return in;
    }

    private static byte[] value(DataInputStream in) throws IOException {
        int length = in.readInt();
        require(length > 0 && length <= MAX_FRAME);
        byte[] value = new byte[length];
        in.readFully(value);
        return value;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new FormatException("a frame is out of place");
        }
    }
}
