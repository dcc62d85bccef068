/** {@code mcxloc simulate}: a fleet of real clients on made-up routes. */
@NullMarked
package org.mcxloc.cli.simulate;

import org.jspecify.annotations.NullMarked;
