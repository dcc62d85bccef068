package org.mcxloc.store.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;

/** Writes the primitives of the stored form. {@link Input} reads them back. */
public final class Output {
    private byte[] bytes = new byte[64];
    private int size;

    /** The low eight bits. */
    public Output octet(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    /** A number that is not negative: seven bits to an octet, lowest first, the top bit set on all but the last. */
    public Output number(long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            octet((int) rest | 0x80);
            rest >>>= 7;
        }
        return octet((int) rest);
    }

    /** A length, then the octets. */
    public Output bytes(byte[] value) {
        number(value.length);
        reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
        return this;
    }

    /** A length, then UTF-8. */
    public Output text(String value) {
        return bytes(value.getBytes(UTF_8));
    }

    /** How many octets have been written. */
    public int size() {
        return size;
    }

    /** What has been written. */
    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    Output signed(long value) {
        return number(value << 1 ^ value >> 63);
    }

    Output flag(boolean value) {
        return octet(value ? 1 : 0);
    }

    Output threeOctets(int value) {
        return octet(value >> 16).octet(value >> 8).octet(value);
    }

    Output time(Instant value) {
        return signed(StoredForm.millis(value));
    }

    Output duration(Duration value) {
        return number(value.toMillis());
    }

    Output optionalNumber(OptionalInt value) {
        return number(value.isPresent() ? value.getAsInt() + 1L : 0);
    }

    <T> Output optional(Optional<T> value, BiConsumer<Output, T> writer) {
        flag(value.isPresent());
        value.ifPresent(present -> writer.accept(this, present));
        return this;
    }

    <T> Output list(List<T> values, BiConsumer<Output, T> writer) {
        number(values.size());
        values.forEach(value -> writer.accept(this, value));
        return this;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * size));
        }
    }
}
