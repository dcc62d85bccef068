@NullMarked
package org.mcxloc.xml.internal;

import org.jspecify.annotations.NullMarked;
