/** Turns what the procedures want to say into MESSAGE requests, and paces them. */
@NullMarked
package org.mcxloc.sip.internal.out;

import org.jspecify.annotations.NullMarked;
