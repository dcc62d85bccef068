/** {@code mcxloc check}. */
@NullMarked
package org.mcxloc.cli.check;

import org.jspecify.annotations.NullMarked;
