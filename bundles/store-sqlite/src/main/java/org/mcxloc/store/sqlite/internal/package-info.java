/**
 * The store named {@code sqlite}.
 *
 * <p>Reads of a user are answered from memory ({@code Users}). One thread ({@code Writer}) commits the changes of a few
 * milliseconds together, and all their sightings as one row at the end of the journal, so that a report costs the same
 * however much is stored. Another ({@code Keeper}) folds the journal into each user's latest position and tracks, a
 * slice at a time. At start, what was not yet folded is replayed.
 */
@NullMarked
package org.mcxloc.store.sqlite.internal;

import org.jspecify.annotations.NullMarked;
