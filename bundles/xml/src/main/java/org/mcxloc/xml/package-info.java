/** Reads and writes the bodies of location messages. Everything here is thread-safe and works without OSGi. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.mcxloc.xml;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
