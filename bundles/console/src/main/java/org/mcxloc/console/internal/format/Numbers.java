package org.mcxloc.console.internal.format;

import java.math.BigDecimal;

/** Decimal texts with no exponent and no more digits than the value has. */
final class Numbers {
    private Numbers() {}

    /** A tenth of a metre, which is finer than the coding of TS 23.032. */
    static String degrees(double value) {
        return rounded(value, 6);
    }

    static String metres(double value) {
        return rounded(value, 1);
    }

    private static String rounded(double value, int places) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, places)), places)
                .toPlainString();
    }
}
