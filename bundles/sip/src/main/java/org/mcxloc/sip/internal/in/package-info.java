/** Turns SIP requests into calls of the procedures, and their outcomes into responses. */
@NullMarked
package org.mcxloc.sip.internal.in;

import org.jspecify.annotations.NullMarked;
