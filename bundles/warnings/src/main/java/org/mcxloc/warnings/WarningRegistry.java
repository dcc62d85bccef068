package org.mcxloc.warnings;

import java.util.List;
import java.util.Optional;
import org.mcxloc.model.McService;
import org.osgi.annotation.versioning.ProviderType;

/** The warnings in force: the standard's tables, with the changes of every {@link WarningCodes} service. */
@ProviderType
public interface WarningRegistry {
    /** The warning for a cause. */
    Warning of(McService service, Cause cause);

    /** The warning for a cause, with a detail in place of its text's parameter. */
    default Warning of(McService service, Cause cause, String detail) {
        return of(service, cause).with(detail);
    }

    /** The warning that has that code now. */
    Optional<Warning> find(McService service, int code);

    /** A service's whole table, in the order of the codes. */
    List<Warning> all(McService service);
}
