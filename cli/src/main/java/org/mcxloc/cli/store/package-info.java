/** {@code mcxloc store}: moves everything between stores, and backs one up. */
@NullMarked
package org.mcxloc.cli.store;

import org.jspecify.annotations.NullMarked;
