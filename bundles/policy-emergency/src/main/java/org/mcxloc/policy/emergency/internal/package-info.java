/** A policy that shares only in an emergency. */
@NullMarked
package org.mcxloc.policy.emergency.internal;

import org.jspecify.annotations.NullMarked;
