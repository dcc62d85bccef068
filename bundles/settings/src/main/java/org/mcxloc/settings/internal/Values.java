package org.mcxloc.settings.internal;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McService;

/** Parsers for single values. Each throws {@link IllegalArgumentException} with what the value should be. */
final class Values {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,12}([.,]\\d{0,20})?|[.,]\\d{1,20})([eE][+-]?\\d{1,2})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,64}");
    private static final Pattern SIP_URI = Pattern.compile(
            "(?i)sips?:(?:[\\w.!~*'()%&=+$-]+@)?(?:[a-z0-9_.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?(?:;[\\w.;=%+~-]+)?");
    private static final Map<String, Boolean> FLAGS = Map.of(
            "true", true, "yes", true, "on", true, "1", true, "false", false, "no", false, "off", false, "0", false);

    private Values() {}

    static BigDecimal number(String text, long min, long max) {
        if (THOUSANDS.matcher(text).matches()) {
            throw new IllegalArgumentException(Words.quote(text)
                    + " may be thousands or a fraction; write it with no separator, or not with three decimals");
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    Words.quote(text) + " is not a number; write digits alone, with no unit");
        }
        BigDecimal number = new BigDecimal(text.replace(',', '.'));
        if (number.compareTo(BigDecimal.valueOf(min)) < 0 || number.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new IllegalArgumentException(Words.quote(text) + " must be from " + min + " to " + max);
        }
        return number;
    }

    static Function<String, Integer> whole(int min, int max) {
        return text -> {
            BigDecimal number = number(text, min, max);
            if (number.stripTrailingZeros().scale() > 0) {
                throw new IllegalArgumentException(Words.quote(text) + " must be a whole number");
            }
            return number.intValue();
        };
    }

    /** A number of units, which may have a fraction. */
    static Function<String, Duration> time(Duration unit, long min, long max) {
        return text -> Duration.ofMillis(Math.round(number(text, min, max).doubleValue() * (double) unit.toMillis()));
    }

    static Function<String, Duration> seconds(long min, long max) {
        return time(Duration.ofSeconds(1), min, max);
    }

    static Function<String, Duration> millis(long min, long max) {
        return time(Duration.ofMillis(1), min, max);
    }

    static boolean flag(String text) {
        Boolean flag = FLAGS.get(text.toLowerCase(Locale.ROOT));
        if (flag == null) {
            throw new IllegalArgumentException(Words.quote(text) + " must be true or false");
        }
        return flag;
    }

    /** The name of a policy, a store, a verifier or a peer. */
    static String name(String text) {
        if (!NAME.matcher(text).matches()) {
            throw new IllegalArgumentException("a name is up to 64 letters, digits, dots, hyphens and underscores");
        }
        return text;
    }

    static String sipUri(String text) {
        String uri = Words.unbracketed(text);
        Matcher parts = SIP_URI.matcher(uri);
        if (!parts.matches()) {
            throw new IllegalArgumentException("it must be a SIP URI, such as sip:name@domain or sip:192.0.2.1:5060");
        }
        if (parts.group(1) != null) {
            number(parts.group(1), 1, 65_535);
        }
        int colon = uri.indexOf(':');
        return uri.substring(0, colon).toLowerCase(Locale.ROOT) + uri.substring(colon);
    }

    static Impu psi(String text) {
        return new Impu(sipUri(text));
    }

    /** {@code psi} for each service, unless a key such as {@code psi.mcptt} overrides it. */
    static Map<McService, Impu> psis(Section keys, Optional<Impu> common) {
        Map<McService, Impu> psis = new EnumMap<>(McService.class);
        for (McService service : McService.values()) {
            keys.optional("psi." + service.token(), Values::psi)
                    .or(() -> common)
                    .ifPresent(psi -> psis.put(service, psi));
        }
        return psis;
    }

    static Path existingFile(Source source, String text) {
        Path file = source.resolve(text);
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IllegalArgumentException(file + " is not a file that can be read");
        }
        return file;
    }
}
