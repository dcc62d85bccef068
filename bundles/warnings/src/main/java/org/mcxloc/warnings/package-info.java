/** The warning codes of TS 24.379 4.4, TS 24.281 4.4 and TS 24.282 4.9. */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.warnings;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
