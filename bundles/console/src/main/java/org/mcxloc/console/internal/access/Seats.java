package org.mcxloc.console.internal.access;

import java.util.HashMap;
import java.util.Map;
import org.mcxloc.console.internal.http.Problem;

/** Bounds how many threads the API holds. No member can take all the members' seats, and members cannot take all. */
public final class Seats {
    private final int total;
    private final int forMembers;
    private final int forEachMember;
    private final Map<String, Integer> byMember = new HashMap<>();
    private int taken;
    private int takenByMembers;

    /** Seats with those three bounds. */
    public Seats(int total, int forMembers, int forEachMember) {
        this.total = total;
        this.forMembers = forMembers;
        this.forEachMember = forEachMember;
    }

    /** Takes a seat, or throws 429 or 503. */
    public synchronized void take(Viewer viewer) {
        boolean member = viewer instanceof Viewer.Member;
        if (member && byMember.getOrDefault(viewer.name(), 0) == forEachMember) {
            throw new Problem(
                    429, "You have " + forEachMember + " such requests open already.", Map.of("Retry-After", "2"));
        }
        if (taken == total || (member && takenByMembers == forMembers)) {
            throw Problem.unavailable("Too many such requests are open.");
        }
        taken++;
        if (member) {
            takenByMembers++;
            byMember.merge(viewer.name(), 1, Integer::sum);
        }
    }

    /** Gives a seat back. */
    public synchronized void leave(Viewer viewer) {
        taken--;
        if (viewer instanceof Viewer.Member) {
            takenByMembers--;
            byMember.merge(viewer.name(), -1, Integer::sum);
            byMember.remove(viewer.name(), 0);
        }
    }

    /** How many are taken. */
    public synchronized int taken() {
        return taken;
    }
}
