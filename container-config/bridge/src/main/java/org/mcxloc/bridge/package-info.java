/** Runs Apache Felix inside any JSR 289 container. It shares only JDK and servlet types with the bundles. */
@NullMarked
package org.mcxloc.bridge;

import org.jspecify.annotations.NullMarked;
