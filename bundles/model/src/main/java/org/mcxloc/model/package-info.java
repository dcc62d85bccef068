/**
 * The values that every other part speaks in. All are immutable, and a constructor throws {@link
 * IllegalArgumentException}, naming the cause, rather than hold a value that the standard does not allow.
 *
 * <p>They grow with the standard. A later release may add a constant to an enum, a type to a sealed interface, or a
 * component to a record, whose earlier constructors then remain.
 */
@Export
@Version("1.0.0")
@NullMarked
package org.mcxloc.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
