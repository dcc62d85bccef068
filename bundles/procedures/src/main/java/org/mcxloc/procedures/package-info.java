/** Lets another bundle, such as call control, follow what the location function learns. */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.procedures;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
