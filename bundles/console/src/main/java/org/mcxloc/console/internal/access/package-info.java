/** Who is asking, what they may see, and the record of it. */
@NullMarked
package org.mcxloc.console.internal.access;

import org.jspecify.annotations.NullMarked;
