/** Lets another bundle, such as call control, take SIP requests and hand over the reports that ride on them. */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.sip;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
