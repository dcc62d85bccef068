/** What passes between {@code mcxloc shell} and the server. The command uses these classes from its class path. */
@NullMarked
package org.mcxloc.shell.internal.wire;

import org.jspecify.annotations.NullMarked;
