/** {@code mcxloc demo}: a real server, a dozen radios and a dispatcher, on loopback. */
@NullMarked
package org.mcxloc.cli.demo;

import org.jspecify.annotations.NullMarked;
