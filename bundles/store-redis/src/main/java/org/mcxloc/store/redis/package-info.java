/** How a program on a plain class path reaches the Redis store. The bundle does not export this package. */
@NullMarked
package org.mcxloc.store.redis;

import org.jspecify.annotations.NullMarked;
