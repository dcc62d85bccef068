package org.mcxloc.model;

import java.util.HexFormat;
import java.util.OptionalInt;

/**
 * Bearing and speed, as TS 23.032 8.15 describes them.
 *
 * @param bearingDegrees clockwise from north
 * @param verticalKmh upward, negative when downward
 */
public record Velocity(
        int bearingDegrees,
        int horizontalKmh,
        int verticalKmh,
        OptionalInt horizontalUncertaintyKmh,
        OptionalInt verticalUncertaintyKmh) {
    private static final int UNKNOWN = 255;
    private static final int WITH_VERTICAL = 0b0011;
    private static final int HORIZONTAL_ONLY = 0b0010;

    /** Refuses a value that does not fit its place in the seven octets. */
    public Velocity {
        Ranges.check(bearingDegrees, 0, 359, "a bearing");
        Ranges.check(horizontalKmh, 0, 65535, "a horizontal speed");
        Ranges.check(verticalKmh, -255, 255, "a vertical speed");
        Ranges.check(horizontalUncertaintyKmh.orElse(0), 0, UNKNOWN - 1, "a speed uncertainty");
        Ranges.check(verticalUncertaintyKmh.orElse(0), 0, UNKNOWN - 1, "a speed uncertainty");
    }

    /** Reads the seven octets from 14 hexadecimal digits. Some senders mark the same layout as type 0010. */
    public static Velocity fromHex(String digits) {
        if (digits.length() != 14 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException("bearing and speed must be 14 hexadecimal digits");
        }
        long bits = HexFormat.fromHexDigitsToLong(digits);
        int type = (int) (bits >> 52);
        if (type != WITH_VERTICAL && type != HORIZONTAL_ONLY) {
            throw new IllegalArgumentException("bearing and speed must be of velocity type 0011 or 0010");
        }
        int vertical = (int) (bits >> 16) & 0xFF;
        return new Velocity(
                (int) (bits >> 40) & 0x1FF,
                (int) (bits >> 24) & 0xFFFF,
                (bits >> 49 & 1) == 1 ? -vertical : vertical,
                uncertainty((int) (bits >> 8) & 0xFF),
                uncertainty((int) bits & 0xFF));
    }

    /** The seven octets as 14 hexadecimal digits. */
    public String toHex() {
        int head = WITH_VERTICAL << 12 | (verticalKmh < 0 ? 1 << 9 : 0) | bearingDegrees;
        return "%04X%04X%02X%02X%02X"
                .formatted(
                        head,
                        horizontalKmh,
                        Math.abs(verticalKmh),
                        horizontalUncertaintyKmh.orElse(UNKNOWN),
                        verticalUncertaintyKmh.orElse(UNKNOWN));
    }

    private static OptionalInt uncertainty(int octet) {
        return octet == UNKNOWN ? OptionalInt.empty() : OptionalInt.of(octet);
    }
}
