/** What the server does, counted with Micrometer. */
@NullMarked
package org.mcxloc.console.internal.metrics;

import org.jspecify.annotations.NullMarked;
