package org.mcxloc.warnings;

import java.util.List;
import java.util.Map;
import org.mcxloc.model.McService;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Changes the tables for as long as it is registered as a service. It is asked once, when it arrives. Services apply in
 * rising order of ranking, so the highest has the last word. One that breaks a rule below is logged and left out whole.
 */
@ConsumerType
public interface WarningCodes {
    /** New codes for warnings, by the code that each has so far. No two warnings may end up with one code. */
    default Map<Integer, Integer> renumbered(McService service) {
        return Map.of();
    }

    /** Warnings to add after the renumbering. One whose code is in use gives that warning a new text. */
    default List<Warning> added(McService service) {
        return List.of();
    }

    /** Whether these codes are an interworking function's. Only those may be from 301 to 350. */
    default boolean interworking() {
        return false;
    }
}
