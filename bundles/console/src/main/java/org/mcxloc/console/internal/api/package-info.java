/** The routes under {@code /api}. */
@NullMarked
package org.mcxloc.console.internal.api;

import org.jspecify.annotations.NullMarked;
