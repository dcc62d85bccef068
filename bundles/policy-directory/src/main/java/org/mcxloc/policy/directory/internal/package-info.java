/** The default policy. */
@NullMarked
package org.mcxloc.policy.directory.internal;

import org.jspecify.annotations.NullMarked;
