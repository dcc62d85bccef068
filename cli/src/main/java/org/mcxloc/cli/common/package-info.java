/** What the client-side commands share: reading files, talking to a server, and printing. */
@NullMarked
package org.mcxloc.cli.common;

import org.jspecify.annotations.NullMarked;
