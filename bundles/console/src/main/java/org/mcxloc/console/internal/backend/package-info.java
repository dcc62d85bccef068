/** The console's view of the rest of the server. */
@NullMarked
package org.mcxloc.console.internal.backend;

import org.jspecify.annotations.NullMarked;
