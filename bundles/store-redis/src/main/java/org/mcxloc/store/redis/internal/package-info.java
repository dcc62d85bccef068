/**
 * The store named {@code redis}, which several nodes share.
 *
 * <p>An operation is a script on one user's keys ({@code Layout}). The {@code Router} hands it to the {@code Lane} of
 * the primary that holds them, which sends whatever has queued up as one pipeline, with one wait for replicas.
 */
@NullMarked
package org.mcxloc.store.redis.internal;

import org.jspecify.annotations.NullMarked;
