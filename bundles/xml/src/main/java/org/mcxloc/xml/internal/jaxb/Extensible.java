package org.mcxloc.xml.internal.jaxb;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** An element whose later additions are in {@code anyExt}. */
public interface Extensible<T extends Extensible<T>> {
    /** The {@code anyExt} children. */
    List<T> anyExt();

    /** The children that the schema puts in {@code anyExt}, also where a sender left that wrapper out. */
    static <T extends Extensible<T>, E> List<E> extended(T parent, Function<T, List<E>> children) {
        if (parent.anyExt().isEmpty()) {
            return children.apply(parent);
        }
        List<E> all = new ArrayList<>(children.apply(parent));
        for (T extension : parent.anyExt()) {
            all.addAll(extended(extension, children));
        }
        return all;
    }

    /** The {@code anyExt} to write into, which is added on first use. */
    static <T extends Extensible<T>> T extension(T parent, Supplier<T> empty) {
        if (parent.anyExt().isEmpty()) {
            parent.anyExt().add(empty.get());
        }
        return parent.anyExt().get(0);
    }
}
