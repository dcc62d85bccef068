/** The audit log, as files of JSON lines. */
@NullMarked
package org.mcxloc.audit.internal;

import org.jspecify.annotations.NullMarked;
