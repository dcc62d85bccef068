/** Opens and closes the console as {@code mcxloc.http.cfg} comes and goes. */
@NullMarked
package org.mcxloc.console.internal;

import org.jspecify.annotations.NullMarked;
