/** Confidentiality and integrity of XML bodies (TS 24.379 6.6, TS 33.180 9.3), on Apache Santuario. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.mcxloc.protection;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
