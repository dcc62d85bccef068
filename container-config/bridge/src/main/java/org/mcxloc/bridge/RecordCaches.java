package org.mcxloc.bridge;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Java 17 remembers the last record for which it linked {@code equals}, {@code hashCode} and {@code toString}, and so
 * keeps that record's class loader. Linking them once more, for a class of the JDK's own, makes it forget.
 */
final class RecordCaches {
    private static final Logger LOG = LoggerFactory.getLogger(RecordCaches.class);

    private RecordCaches() {}

    /** Call this once classes are out of use. */
    static void clear() {
        MethodHandle component = MethodHandles.identity(String.class);
        for (String method : List.of("equals", "hashCode", "toString")) {
            try {
                ObjectMethods.bootstrap(
                        MethodHandles.publicLookup(), method, MethodHandle.class, String.class, "value", component);
            } catch (Throwable e) {
                LOG.debug("The JDK may keep the class loader of a record", e);
            }
        }
    }
}
