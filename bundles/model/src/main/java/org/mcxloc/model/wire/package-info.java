/** Values that pass only between the codec and the procedures of server and client. This package is no public interface. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.mcxloc.model.wire;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
