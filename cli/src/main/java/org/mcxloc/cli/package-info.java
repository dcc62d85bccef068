/** The {@code mcxloc} command: its entry point, what all subcommands share, and {@code server}. */
@NullMarked
package org.mcxloc.cli;

import org.jspecify.annotations.NullMarked;
