/** Where bindings, locations, history, client state and waiting requests are kept. */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.store;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
