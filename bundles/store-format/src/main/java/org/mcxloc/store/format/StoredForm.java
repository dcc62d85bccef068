package org.mcxloc.store.format;

import java.time.Instant;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.StoreEvent;
import org.mcxloc.store.Waiter;

/**
 * Turns values into bytes and back. Each starts with {@link #VERSION}. Reading throws {@link FormatException} for bytes
 * that are damaged or of a later version.
 */
public final class StoredForm {
    /** The version that is written, and the latest that can be read. */
    public static final int VERSION = 1;

    // Some 140,000 years either way: far enough for "never", and still exact in the doubles of a Redis script.
    private static final Instant FIRST = Instant.ofEpochMilli(-(1L << 52));
    private static final Instant LAST = Instant.ofEpochMilli(1L << 52);

    private StoredForm() {}

    /** A time as it is stored: milliseconds since 1970, held within a range that no arithmetic overflows. */
    public static long millis(Instant time) {
        return (time.isBefore(FIRST) ? FIRST : time.isAfter(LAST) ? LAST : time).toEpochMilli();
    }

    /** A sighting, without its user. */
    public static byte[] of(Sighting sighting) {
        return write(sighting, LocationForm::write);
    }

    /** A client's state. */
    public static byte[] of(ClientState state) {
        return write(state, StateForm::write);
    }

    /** A waiter. */
    public static byte[] of(Waiter waiter) {
        return write(waiter, SharedForm::writeWaiter);
    }

    /** An event. */
    public static byte[] of(StoreEvent event) {
        return write(event, SharedForm::writeEvent);
    }

    /** A user. */
    public static byte[] of(User user) {
        return write(user, SharedForm::writeUser);
    }

    /** Reads a sighting of that user. */
    public static Sighting sighting(User user, byte[] bytes) {
        return read(bytes, in -> LocationForm.read(in, user));
    }

    /** Reads a client's state. */
    public static ClientState state(byte[] bytes) {
        return read(bytes, StateForm::read);
    }

    /** Reads a waiter. */
    public static Waiter waiter(byte[] bytes) {
        return read(bytes, SharedForm::readWaiter);
    }

    /** Reads an event. */
    public static StoreEvent event(byte[] bytes) {
        return read(bytes, SharedForm::readEvent);
    }

    /** Reads a user. */
    public static User user(byte[] bytes) {
        return read(bytes, SharedForm::readUser);
    }

    /** When a stored sighting was measured, in milliseconds. */
    public static long timeOf(byte[] sighting) {
        return open(sighting).signed();
    }

    /** Whether a stored sighting is of an emergency. */
    public static boolean isEmergency(byte[] sighting) {
        return (flagsOf(sighting) & LocationForm.EMERGENCY) != 0;
    }

    /** Whether a stored sighting says where its user is. */
    public static boolean locates(byte[] sighting) {
        return (flagsOf(sighting) & LocationForm.LOCATES) != 0;
    }

    private static int flagsOf(byte[] sighting) {
        Input in = open(sighting);
        in.signed();
        return in.octet();
    }

    private static <T> byte[] write(T value, BiConsumer<Output, T> writer) {
        Output out = new Output().octet(VERSION);
        writer.accept(out, value);
        return out.toBytes();
    }

    private static <T> T read(byte[] bytes, Function<Input, T> reader) {
        Input in = open(bytes);
        T value;
        try {
            value = reader.apply(in);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new FormatException("a stored value is out of range: " + e.getMessage());
        }
        if (in.hasMore()) {
            throw new FormatException("a stored value is longer than its content");
        }
        return value;
    }

    private static Input open(byte[] bytes) {
        Input in = new Input(bytes);
        int version = in.octet();
        if (version != VERSION) {
            throw new FormatException(
                    "a stored value is of format " + version + ", and this mcxloc reads format " + VERSION);
        }
        return in;
    }
}
