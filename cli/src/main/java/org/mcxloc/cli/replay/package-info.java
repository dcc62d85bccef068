/** {@code mcxloc replay}: runs a recorded track through the trigger engine. */
@NullMarked
package org.mcxloc.cli.replay;

import org.jspecify.annotations.NullMarked;
