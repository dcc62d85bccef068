/** The keys for XML protection (TS 24.379 6.6), and the service through which a KMS bundle supplies them. */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.keys;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
