/** Requests, responses and errors, with no knowledge of what the API is about. */
@NullMarked
package org.mcxloc.console.internal.http;

import org.jspecify.annotations.NullMarked;
