/**
 * The client procedures of TS 24.379 13.3. {@link org.mcxloc.client.LocationClient} is a radio or a dispatcher,
 * {@link org.mcxloc.client.Transport} carries its messages, and {@link org.mcxloc.client.TriggerEngine} decides when it
 * reports. None of them needs OSGi.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.client;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
