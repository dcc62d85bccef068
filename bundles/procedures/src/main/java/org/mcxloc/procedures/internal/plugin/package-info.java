/** The services that an operator can replace while the server runs, and the guards around their code. */
@NullMarked
package org.mcxloc.procedures.internal.plugin;

import org.jspecify.annotations.NullMarked;
