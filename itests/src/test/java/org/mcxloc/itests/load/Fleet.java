package org.mcxloc.itests.load;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.Load;
import org.mcxloc.itests.support.Scratch;
import org.mcxloc.itests.support.Tally;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.itests.support.Vitals;

/** A server with the launcher's default settings in a home that is removed afterwards, and radios that report to it. */
final class Fleet implements AutoCloseable {
    static final User CONTROL = User.dispatcher("control");

    /** In a fleet whose size is a multiple of this, each radio always reports the same place. */
    static final int PLACE_COUNT = 1009;

    /** A prime, so that reports visit every radio once before any comes again, and in no useful order. */
    private static final long STRIDE = 7919;

    private static final List<Body> PLACES = new Random(1)
            .doubles(PLACE_COUNT, 0, 0.4)
            .mapToObj(offset -> Body.report("mcptt", 48 + offset, 2 + offset * 1000 % 0.4))
            .toList();

    private final Scratch directory;
    final Testbed bed;
    final List<User> radios;

    Fleet(int size) throws IOException {
        directory = Scratch.create();
        radios =
                IntStream.range(0, size).mapToObj(i -> User.radio("fleet-" + i)).toList();
        bed = new Testbed(directory.path())
                .environment("MCXLOC_OPTS", Objects.requireNonNullElse(System.getenv("MCXLOC_OPTS"), ""))
                .environment("MCXLOC_HEAP", "");
        bed.users(Stream.concat(Stream.of(CONTROL), radios.stream()).toList());
    }

    Load.Shot report(int number) {
        return new Load.Shot(
                radios.get((int) (number * STRIDE % radios.size())).impu(), PLACES.get(number % PLACES.size()));
    }

    Load reports(String transport, int rate, int seconds) {
        return load(transport, rate, seconds, this::report);
    }

    Load load(String transport, int rate, int seconds, IntFunction<Load.Shot> shots) {
        return Load.start(bed.address(), transport, rate, Duration.ofSeconds(seconds), shots);
    }

    /** The server's CPU time, in microseconds, for each report at 3,000 a second. */
    double microsEach(int seconds) {
        Duration before = Vitals.cpu(bed);
        Tally tally = reports("UDP", 3000, seconds).finish();
        return Vitals.cpu(bed).minus(before).toNanos() / 1000.0 / tally.accepted();
    }

    /** Fills the store over TCP, as fast as the server takes it. */
    void fill(int reports) {
        for (int done = 0; done < reports; ) {
            int first = done;
            int rate = Math.min(8000, reports - done);
            done += load("TCP", rate, Math.min(5, (reports - done) / rate), i -> report(first + i))
                    .finish()
                    .accepted();
        }
    }

    @Override
    public void close() throws IOException {
        bed.close();
        directory.close();
    }
}
