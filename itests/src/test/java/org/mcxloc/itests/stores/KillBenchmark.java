package org.mcxloc.itests.stores;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.mcxloc.itests.support.Scratch;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.store.sqlite.SqliteStores;
import org.mcxloc.store.support.OpenStore;

/** Kills a server on SQLite again and again under load. Arguments: kills (20) and reports a second (1000). */
public final class KillBenchmark {
    private KillBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int kills = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        int rate = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1000;
        Outcome outcome;
        try (Scratch work = Scratch.create()) {
            outcome = run(work.path(), kills, rate);
        }
        System.out.println(kills + " kills: " + outcome);
        System.exit(outcome.lost() == 0 ? 0 : 1);
    }

    static Outcome run(Path directory, int kills, int rate) throws IOException {
        var fleet = Traffic.fleet(2 * rate);
        Random moments = new Random(kills);
        try (Testbed bed = new Testbed(directory).users(fleet);
                Traffic traffic = new Traffic(List.of(bed), fleet, rate)) {
            for (int i = 0; i < kills; i++) {
                bed.start();
                traffic.awaitAcknowledged(rate + moments.nextInt(4 * rate));
                bed.server().kill();
            }
            try (OpenStore store =
                    SqliteStores.open(bed.home().resolve("data"), Clock.systemUTC(), () -> Duration.ofDays(1))) {
                return Outcome.of(traffic, store);
            }
        }
    }
}
