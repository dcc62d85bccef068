@NullMarked
package org.mcxloc.protection.internal;

import org.jspecify.annotations.NullMarked;
