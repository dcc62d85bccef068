/** How a program on a plain class path reaches the embedded store. The bundle does not export this package. */
@NullMarked
package org.mcxloc.store.sqlite;

import org.jspecify.annotations.NullMarked;
