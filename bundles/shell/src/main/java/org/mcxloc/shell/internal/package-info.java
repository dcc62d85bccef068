/** Gogo commands, and the local socket through which {@code mcxloc shell} runs them. */
@NullMarked
package org.mcxloc.shell.internal;

import org.jspecify.annotations.NullMarked;
