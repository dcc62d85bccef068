/** What the rest of mcxloc asks of the optional bundle that encrypts and signs bodies (TS 24.379 6.6). */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.mcxloc.xml.protection;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
