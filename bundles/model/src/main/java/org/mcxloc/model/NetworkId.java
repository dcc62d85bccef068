package org.mcxloc.model;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/**
 * The identity of a cell or of an area of the radio network.
 *
 * @param value as the standard writes it. An MNC keeps the padding that its sender gave it; hexadecimal digits are put
 *     in upper case, and numbers lose their leading zeros.
 */
public record NetworkId(Kind kind, String value) {
    /** What an identity names. */
    public enum Kind {
        /** An E-UTRAN cell: MCC, MNC and 28 binary digits. */
        ECGI,
        /** An NR cell: MCC, MNC and 36 binary digits. */
        NCGI,
        /** A tracking area: MCC, MNC and 16 binary digits. */
        TRACKING_AREA,
        /** A 5G tracking area: 4 or 6 hexadecimal digits. */
        NR_TRACKING_AREA,
        /** A network: MCC and MNC. */
        PLMN,
        /** An MBMS service area: 0 to 65535. */
        MBMS_SERVICE_AREA,
        /** An MBSFN area: 0 to 255. */
        MBSFN_AREA,
        /** A 5G MBS frequency selection area: 6 hexadecimal digits. */
        MBS_AREA
    }

    private static final int PLMN_DIGITS = 6;

    /** Refuses a value that does not have the form of its kind. */
    public NetworkId {
        value = switch (kind) {
            case ECGI -> withinPlmn(value, 28, "an ECGI");
            case NCGI -> withinPlmn(value, 36, "an NCGI");
            case TRACKING_AREA -> withinPlmn(value, 16, "a tracking area identity");
            case PLMN -> withinPlmn(value, 0, "a PLMN identity");
            case NR_TRACKING_AREA -> hex(value, value.length() == 4 ? 4 : 6, "a 5G tracking area must be 4 or 6");
            case MBS_AREA -> hex(value, 6, "a 5G MBS area must be 6");
            case MBMS_SERVICE_AREA -> number(value, 65535, "an MBMS service area");
            case MBSFN_AREA -> number(value, 255, "an MBSFN area");
        };
    }

    /** The network that a cell or tracking area belongs to; empty for the kinds that do not say. */
    public Optional<NetworkId> plmn() {
        return switch (kind) {
            case ECGI, NCGI, TRACKING_AREA, PLMN ->
                Optional.of(new NetworkId(Kind.PLMN, value.substring(0, PLMN_DIGITS)));
            case NR_TRACKING_AREA, MBS_AREA, MBMS_SERVICE_AREA, MBSFN_AREA -> Optional.empty();
        };
    }

    /** The identity as a number: for a cell or tracking area, the part after MCC and MNC. */
    public long number() {
        return switch (kind) {
            case ECGI, NCGI, TRACKING_AREA -> Long.parseLong(value.substring(PLMN_DIGITS), 2);
            case NR_TRACKING_AREA, MBS_AREA -> Long.parseLong(value, 16);
            case PLMN, MBMS_SERVICE_AREA, MBSFN_AREA -> Long.parseLong(value);
        };
    }

    /** Leaves the value out, since a cell is a position too. */
    @Override
    public String toString() {
        return kind + "[withheld]";
    }

    private static String withinPlmn(String value, int bits, String what) {
        boolean valid = value.length() == PLMN_DIGITS + bits;
        for (int i = 0; valid && i < value.length(); i++) {
            valid = value.charAt(i) >= '0' && value.charAt(i) <= (i < PLMN_DIGITS ? '9' : '1');
        }
        if (!valid) {
            throw new IllegalArgumentException(
                    what + " must be 6 digits of MCC and MNC" + (bits == 0 ? "" : ", then " + bits + " binary digits"));
        }
        return value;
    }

    private static String hex(String value, int length, String rule) {
        if (value.length() != length || !value.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException(rule + " hexadecimal digits");
        }
        return value.toUpperCase(Locale.ROOT);
    }

    private static String number(String value, int max, String what) {
        boolean digits =
                !value.isEmpty() && value.length() < 10 && value.chars().allMatch(c -> c >= '0' && c <= '9');
        int number = digits ? Integer.parseInt(value) : -1;
        Ranges.check(number, 0, max, what);
        return Integer.toString(number);
    }
}
