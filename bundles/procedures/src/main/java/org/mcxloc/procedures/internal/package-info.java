/** The participating function's procedures. Clause numbers are those of TS 24.379; all three services share them. */
@NullMarked
package org.mcxloc.procedures.internal;

import org.jspecify.annotations.NullMarked;
