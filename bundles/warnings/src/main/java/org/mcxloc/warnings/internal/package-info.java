@NullMarked
package org.mcxloc.warnings.internal;

import org.jspecify.annotations.NullMarked;
