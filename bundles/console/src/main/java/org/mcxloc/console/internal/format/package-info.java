/** Positions and areas as GeoJSON, GPX and CSV. */
@NullMarked
package org.mcxloc.console.internal.format;

import org.jspecify.annotations.NullMarked;
