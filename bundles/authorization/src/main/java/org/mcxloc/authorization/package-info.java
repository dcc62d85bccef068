/** Who a user is, what the user may do, and who may know where the user is. Operators implement these. */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.authorization;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
