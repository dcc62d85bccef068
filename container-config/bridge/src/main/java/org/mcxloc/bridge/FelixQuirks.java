package org.mcxloc.bridge;

import java.lang.reflect.Field;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes up for a fault of Felix 7.0.5 that its API cannot reach. Hence the reflection. */
final class FelixQuirks {
    private static final Logger LOG = LoggerFactory.getLogger(FelixQuirks.class);

    private FelixQuirks() {}

    /**
     * Felix keeps a bundle's count of a service's uses until that service goes, even once the bundle is uninstalled. With
     * the count it keeps the bundle and the index of its jar.
     */
    static void forget(Bundle framework, Bundle uninstalled) {
        try {
            Map<?, ?> usesByBundle = (Map<?, ?>) read(read(framework, "m_registry"), "m_inUseMap");
            usesByBundle.remove(uninstalled);
        } catch (ReflectiveOperationException e) {
            LOG.debug("This Felix may keep uninstalled bundles in memory: {}", e.toString());
        }
    }

    private static Object read(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }
}
