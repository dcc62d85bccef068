package org.mcxloc.xml.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McService;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.Dropped;

/** Reads the fields of one document, and keeps account of those that it has to drop. */
final class Fields {
    private static final int MAX_NOTES = 100;
    private static final String SEALED = "it is marked Encrypted but holds no EncryptedData";

    private final boolean encrypted;
    private final List<Dropped> dropped = new ArrayList<>();

    Fields(boolean encrypted) {
        this.encrypted = encrypted;
    }

    /** The one element of a kind that must be there once. */
    static <X> X only(String element, List<X> found) {
        if (found.size() != 1) {
            throw new IllegalArgumentException(element + (found.isEmpty() ? " is missing" : " is repeated"));
        }
        return found.get(0);
    }

    /** The element of a kind that may be there once. */
    static <X> Optional<X> atMostOne(String element, List<X> found) {
        return found.isEmpty() ? Optional.empty() : Optional.of(only(element, found));
    }

    /** The whole number in an element that must be there once. */
    static int integer(String element, List<String> found, int min, int max) {
        String text = only(element, found);
        return within(element, () -> Texts.integer(text, min, max));
    }

    /** Puts the name of a part before the reason why it could not be read. */
    static <T> T within(String element, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(element + ": " + e.getMessage(), e);
        }
    }

    /**
     * The text of an element that can be encrypted.
     *
     * @param wrapped its children that hold a value
     * @param bare its own text, where the old dialect and some decrypted content have the value
     */
    static String clear(@Nullable String type, List<String> wrapped, List<String> bare) {
        if (type != null && type.trim().equalsIgnoreCase("Encrypted")) {
            throw new IllegalArgumentException(SEALED);
        }
        String own = bare.isEmpty() ? "" : String.join("", bare).trim();
        if (wrapped.size() + (own.isEmpty() ? 0 : 1) > 1) {
            throw new IllegalArgumentException("it holds more than one value");
        }
        String value = wrapped.isEmpty() ? own : wrapped.get(0).trim();
        if (value.isEmpty()) {
            throw new IllegalArgumentException("it holds no value");
        }
        return value;
    }

    /** The one value of an attribute that has two spellings. */
    static Optional<String> attribute(@Nullable String standard, @Nullable String variant) {
        if (standard != null && variant != null && !standard.equals(variant)) {
            throw new IllegalArgumentException("its two spellings hold different values");
        }
        return Optional.ofNullable(standard == null ? variant : standard);
    }

    /** Whether the document is still encrypted. */
    boolean encrypted() {
        return encrypted;
    }

    /** A field that occurs at most once. If it is repeated, no occurrence is preferred. */
    <X, T> Optional<T> one(String element, List<X> found, Function<X, T> reader) {
        if (found.size() > 1) {
            drop(element, "it is repeated");
        }
        return found.size() == 1 ? read(element, found.get(0), reader) : Optional.empty();
    }

    /** The readable ones among the first {@code max} of a field that repeats. */
    <X, T> List<T> many(String element, List<X> found, int max, Function<X, T> reader) {
        if (found.isEmpty()) {
            return List.of();
        }
        List<T> values = new ArrayList<>();
        for (int i = 0; i < Math.min(max, found.size()); i++) {
            read(element, found.get(i), reader).ifPresent(values::add);
        }
        if (found.size() > max) {
            drop(element, "only the first " + max + " are kept");
        }
        return values;
    }

    <X, T> Optional<T> read(String element, X found, Function<X, T> reader) {
        try {
            return Optional.of(reader.apply(found));
        } catch (IllegalArgumentException e) {
            drop(element, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    void drop(String element, String cause) {
        if (dropped.size() < MAX_NOTES && !(encrypted && cause.endsWith(SEALED))) {
            dropped.add(new Dropped(element, cause));
        }
    }

    <T> Decoded<T> decoded(McService service, T value) {
        return new Decoded<>(service, value, dropped, encrypted);
    }
}
