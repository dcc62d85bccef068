/** {@code mcxloc shell}. */
@NullMarked
package org.mcxloc.cli.shell;

import org.jspecify.annotations.NullMarked;
