package org.mcxloc.store.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Reads what {@link Output} wrote. Every method throws {@link FormatException} where the bytes do not fit. */
public final class Input {
    private final byte[] bytes;
    private int position;

    /** Reads from the start of those bytes. */
    public Input(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Whether anything is left. */
    public boolean hasMore() {
        return position < bytes.length;
    }

    /** How many octets have been read. */
    public int position() {
        return position;
    }

    /** See {@link Output#octet}. */
    public int octet() {
        if (!hasMore()) {
            throw endsEarly();
        }
        return bytes[position++] & 0xFF;
    }

    /** See {@link Output#number}. */
    public long number() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int octet = octet();
            value |= (octet & 0x7FL) << shift;
            if (octet < 0x80) {
                return value;
            }
        }
        throw new FormatException("a stored number is too long");
    }

    /** See {@link Output#bytes}. */
    public byte[] bytes() {
        int length = count();
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    /** See {@link Output#text}. */
    public String text() {
        int length = count();
        position += length;
        return new String(bytes, position - length, length, UTF_8);
    }

    int integer() {
        return Math.toIntExact(number());
    }

    long signed() {
        long folded = number();
        return folded >>> 1 ^ -(folded & 1);
    }

    boolean flag() {
        return octet() != 0;
    }

    int threeOctets() {
        return octet() << 16 | octet() << 8 | octet();
    }

    Instant time() {
        return Instant.ofEpochMilli(signed());
    }

    Duration duration() {
        return Duration.ofMillis(number());
    }

    OptionalInt optionalNumber() {
        long value = number();
        return value == 0 ? OptionalInt.empty() : OptionalInt.of(Math.toIntExact(value - 1));
    }

    <T> Optional<T> optional(Function<Input, T> reader) {
        return flag() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    <T> List<T> list(Function<Input, T> reader) {
        List<T> values = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            values.add(reader.apply(this));
        }
        return values;
    }

    /** Every counted thing takes an octet at least, so a damaged count cannot make us allocate much. */
    private int count() {
        long count = number();
        if (count < 0 || count > bytes.length - position) {
            throw endsEarly();
        }
        return (int) count;
    }

    private static FormatException endsEarly() {
        return new FormatException("a stored value ends early");
    }
}
