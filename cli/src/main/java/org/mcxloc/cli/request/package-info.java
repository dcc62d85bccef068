/** {@code mcxloc request}: asks a running server where users are. */
@NullMarked
package org.mcxloc.cli.request;

import org.jspecify.annotations.NullMarked;
