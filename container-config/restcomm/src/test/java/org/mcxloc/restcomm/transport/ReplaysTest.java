package org.mcxloc.restcomm.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.mcxloc.restcomm.transport.Replays.Seen;

class ReplaysTest {
    private final AtomicLong clock = new AtomicLong();
    private final Replays replays = new Replays(10_000, clock::get);

    private static Seen request(long fingerprint) {
        return new Seen(InetAddress.getLoopbackAddress(), fingerprint);
    }

    private void serve(long fingerprint, byte[] response) {
        Seen seen = request(fingerprint);
        assertThat(replays.putIfAbsent(seen)).isNull();
        replays.admit(seen);
        replays.answer(seen, response);
    }

    @Test
    void aResponseIsKeptForTimerJ() {
        serve(1, new byte[] {42});
        clock.addAndGet(Replays.TIMER_J.toNanos());
        replays.trim();
        assertThat(replays.putIfAbsent(request(1)).response()).containsExactly(42);

        clock.incrementAndGet();
        replays.trim();
        assertThat(replays.size()).isZero();
    }

    @Test
    void pastTheBoundTheOldestGo() {
        for (int i = 0; i < 1000; i++) {
            serve(i, new byte[500]);
        }
        assertThat(replays.size()).isBetween(10, 20);
        assertThat(replays.putIfAbsent(request(999))).isNotNull();
        assertThat(replays.putIfAbsent(request(0))).isNull();
    }
}
