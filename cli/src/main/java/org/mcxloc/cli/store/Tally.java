package org.mcxloc.cli.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Sighting;

/** Counts what passes through to some content, and shows progress once that has taken a while. */
final class Tally implements Archive.Content {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final String doing;
    private final PrintWriter progress;
    private final Archive.Content next;
    private long shown = System.nanoTime();
    private long users;
    private long positions;

    Tally(String doing, PrintWriter progress, Archive.Content next) {
        this.doing = doing;
        this.progress = progress;
        this.next = next;
    }

    @Override
    public void user(User user, ClientState state) throws IOException {
        next.user(user, state);
        users++;
        showIfDue();
    }

    @Override
    public void sighting(Sighting sighting) throws IOException {
        next.sighting(sighting);
        positions += sighting.location().locates() ? 1 : 0;
        showIfDue();
    }

    ObjectNode json(String store, Path file) {
        return Json.object()
                .put("store", store)
                .put("file", file.toString())
                .put("users", users)
                .put("positions", positions);
    }

    @Override
    public String toString() {
        return Text.count(users, "user") + " and " + Text.count(positions, "position");
    }

    private void showIfDue() {
        if (System.nanoTime() - shown > INTERVAL_NANOS) {
            shown = System.nanoTime();
            progress.println(doing + ": " + this + " so far");
            progress.flush();
        }
    }
}
