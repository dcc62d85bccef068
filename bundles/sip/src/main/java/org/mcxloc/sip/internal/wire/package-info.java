/** What both directions need: protection, metrics, and threads on which a connection may stall. */
@NullMarked
package org.mcxloc.sip.internal.wire;

import org.jspecify.annotations.NullMarked;
