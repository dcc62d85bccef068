/** The readers of the operator's files, and the watcher that applies edits. */
@NullMarked
package org.mcxloc.settings.internal;

import org.jspecify.annotations.NullMarked;
