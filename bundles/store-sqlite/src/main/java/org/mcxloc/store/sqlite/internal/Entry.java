package org.mcxloc.store.sqlite.internal;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McId;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.format.StoredForm;
import org.mcxloc.store.support.Held;

/**
 * One user, as committed.
 *
 * @param id the user's row
 * @param folded the position in the journal up to which this user's sightings are in {@code latest} and {@code tracks}
 * @param tail the sightings since then
 */
record Entry(
        long id,
        McId name,
        Held held,
        long folded,
        @Nullable Tail tail) {
    /** A chain of stored sightings, from the last to arrive. */
    static final class Tail {
        private final byte[] sighting;
        private final @Nullable Tail before;

        private Tail(byte[] sighting, @Nullable Tail before) {
            this.sighting = sighting;
            this.before = before;
        }
    }

    Entry with(byte[] sighting, Instant now) {
        return new Entry(id, name, held.with(sighting, now), folded, new Tail(sighting, tail));
    }

    Entry with(ClientState state) {
        return new Entry(id, name, held.with(state), folded, tail);
    }

    Entry foldedAt(long position) {
        return new Entry(id, name, held, position, null);
    }

    /** The part of the history that is only in the journal so far, in order of arrival. */
    Deque<byte[]> unfolded() {
        Deque<byte[]> sightings = new ArrayDeque<>();
        for (Tail link = tail; link != null; link = link.before) {
            if (StoredForm.locates(link.sighting)) {
                sightings.addFirst(link.sighting);
            }
        }
        return sightings;
    }
}
