/** The parts of the client that its users do not see. */
@NullMarked
package org.mcxloc.client.internal;

import org.jspecify.annotations.NullMarked;
