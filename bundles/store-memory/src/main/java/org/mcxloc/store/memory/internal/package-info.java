/** The store named {@code memory}: for trials and tests, since it forgets everything when it stops. */
@NullMarked
package org.mcxloc.store.memory.internal;

import org.jspecify.annotations.NullMarked;
