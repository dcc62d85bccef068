package org.mcxloc.cli.common;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.Point;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, with messages that name the cause. */
public final class Converters {
    private Converters() {}

    private static <T> T checked(String text, Function<String, T> constructor) {
        try {
            return constructor.apply(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(Text.quoted(text) + ": " + e.getMessage());
        }
    }

    /** An MC ID. */
    public static final class ToMcId implements ITypeConverter<McId> {
        @Override
        public McId convert(String text) {
            return checked(text, McId::new);
        }
    }

    /** A public identity. */
    public static final class ToImpu implements ITypeConverter<Impu> {
        @Override
        public Impu convert(String text) {
            return checked(text, Impu::new);
        }
    }

    /** A whole number from 1 to a million. */
    public static final class ToPositive implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[1-9]\\d{0,5}|1000000")) {
                throw new TypeConversionException(Text.quoted(text) + " is not a whole number from 1 to 1000000");
            }
            return Integer.valueOf(text);
        }
    }

    /** LATITUDE,LONGITUDE in degrees. */
    public static final class ToPoint implements ITypeConverter<Point> {
        private static final Pattern POINT = Pattern.compile("([-+]?\\d+(?:\\.\\d+)?), ?([-+]?\\d+(?:\\.\\d+)?)");

        @Override
        public Point convert(String text) {
            Matcher match = POINT.matcher(text);
            if (!match.matches()) {
                throw new TypeConversionException(
                        Text.quoted(text) + " is not LATITUDE,LONGITUDE, such as 52.52,13.40");
            }
            return checked(
                    text,
                    any -> Point.ofDegrees(Double.parseDouble(match.group(1)), Double.parseDouble(match.group(2))));
        }
    }
}
