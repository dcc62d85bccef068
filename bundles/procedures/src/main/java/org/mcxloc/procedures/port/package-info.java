/** Where the procedures meet a transport. For mcxloc's own bundles: this package is no public interface. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.mcxloc.procedures.port;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
