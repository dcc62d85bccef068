package org.mcxloc.restcomm.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.mcxloc.restcomm.transport.Backlog.Turn;

class BacklogTest {
    private static final InetAddress CORE = address(1);
    private static final InetAddress STRANGER = address(2);
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private final AtomicLong clock = new AtomicLong();
    private Backlog<String> backlog = new Backlog<>(1 << 20, clock::get);

    private static InetAddress address(int last) {
        try {
            return InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) last});
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Offers a message whose sender is the part before "-", and which is urgent if it ends in "!". */
    private boolean offer(InetAddress source, String message) {
        return backlog.offer(source, message.split("-", -1)[0], message.endsWith("!"), 1000, PATIENCE, message);
    }

    private void offer(String... messages) {
        for (String message : messages) {
            assertThat(offer(CORE, message)).isTrue();
        }
    }

    private List<String> drain() {
        List<String> served = new ArrayList<>();
        for (Turn<String> turn = backlog.poll(); turn != null; turn = backlog.poll()) {
            served.add(turn.message() + (turn.late() ? " late" : ""));
            backlog.done(turn);
        }
        return served;
    }

    @Test
    void identitiesTakeTurns() {
        offer("a-1", "a-2", "a-3", "b-1", "c-1");
        assertThat(drain()).containsExactly("a-1", "b-1", "c-1", "a-2", "a-3");
    }

    @Test
    void sourcesTakeTurnsWhateverIdentitiesOneInvents() {
        List.of("x-1!", "y-1!", "z-1!").forEach(message -> offer(STRANGER, message));
        offer("a-1", "b-1");
        assertThat(drain()).containsExactly("x-1!", "a-1", "y-1!", "b-1", "z-1!");
    }

    @Test
    void anEmergencyGoesBeforeOthersButNotBeforeItsSendersEarlierReport() {
        offer("a-1", "b-1", "c-1", "c-2!");
        assertThat(drain()).containsExactly("c-1", "c-2!", "a-1", "b-1");
    }

    @Test
    void oneIdentityOccupiesOneWorker() {
        offer("a-1!", "a-2!", "b-1");
        Turn<String> first = backlog.poll();
        assertThat(drain()).containsExactly("b-1");
        backlog.done(first);
        assertThat(drain()).containsExactly("a-2!");
    }

    @Test
    void aBurstMayWaitButAStandingQueueMayNot() {
        offer("a-1", "b-1", "c-1", "c-2!");
        clock.addAndGet(Backlog.BURST.toNanos() - 1);
        Turn<String> inBurst = backlog.poll();
        assertThat(inBurst.late()).isFalse();
        backlog.done(inBurst);

        offer("d-1");
        clock.addAndGet(2);
        assertThat(drain()).containsExactly("c-2!", "a-1 late", "b-1 late", "d-1");
    }

    @Test
    void aSenderThatNeverRetransmitsIsGivenLonger() {
        offer("a-1");
        clock.addAndGet(Duration.ofSeconds(4).toNanos());
        offer("b-1");
        backlog.offer(CORE, "c", false, 1000, Duration.ofSeconds(3), "c-1");
        clock.addAndGet(Duration.ofSeconds(2).toNanos());
        assertThat(drain()).containsExactly("a-1 late", "b-1 late", "c-1");
    }

    @Test
    void atTwiceItsPaceTheExcessIsRefusedOnArrivalAndTheRestIsOnTime() {
        int refused = 0;
        int late = 0;
        for (int millis = 0; millis < 10_000; millis++) {
            if (millis == 8000) {
                refused = 0;
                late = 0;
            }
            refused += (offer(CORE, "a" + millis) ? 0 : 1) + (offer(CORE, "b" + millis) ? 0 : 1);
            clock.addAndGet(1_000_000);
            Turn<String> turn = backlog.poll();
            for (; turn.late(); turn = backlog.poll()) {
                late++;
                backlog.done(turn);
            }
            backlog.done(turn);
        }
        assertThat(late).isZero();
        assertThat(refused).isBetween(1900, 2100);
        assertThat(offer(CORE, "c-1!")).isTrue();
        assertThat(offer(STRANGER, "d-1")).isTrue();
    }

    @Test
    void underOverloadOnlyTheIdentityThatFloodsIsRefused() {
        offer("a-1", "a-2", "a-3");
        clock.addAndGet(Backlog.BURST.toNanos() + 1);
        Turn<String> flooding = backlog.poll();
        assertThat(offer(CORE, "a-4")).isFalse();
        assertThat(offer(CORE, "b-1")).isTrue();
        backlog.done(flooding);
    }

    @Test
    void aBurstIsTakenOnlyUpToItsLimitOnceTheLineIsSlow() {
        backlog = new Backlog<>(1 << 30, clock::get);
        offer("a-1", "b-1");
        clock.addAndGet(1_000_000);
        backlog.done(backlog.poll());
        for (int sender = 0; sender < 2 * Backlog.BURST_MESSAGES; sender++) {
            offer(CORE, "radio" + sender);
        }
        assertThat(backlog.size()).isEqualTo(Backlog.BURST_MESSAGES);
    }

    @Test
    void aFloodFromOneIdentityLeavesRoomForOthers() {
        int accepted = 0;
        while (offer(CORE, "a-flood!")) {
            accepted++;
        }
        assertThat(accepted).isBetween(1, 500);
        assertThat(offer(CORE, "b-1")).isTrue();
    }

    @Test
    void aSourceThatCallsItsFloodUrgentLeavesRoomForOthers() {
        int senders = 0;
        while (offer(STRANGER, "x" + senders)) {
            senders++;
        }
        while (offer(STRANGER, "x" + senders + "!")) {
            senders++;
        }
        offer("a-1", "b-1!");
    }

    @Test
    void aFloodOfEmergenciesFromOneIdentityAlternatesWithTheRest() {
        for (int i = 0; i < 200; i++) {
            offer("a-flood!");
        }
        offer("b-1", "c-1");
        assertThat(drain().subList(Backlog.FAVOURED_TURNS, Backlog.FAVOURED_TURNS + 5))
                .containsExactly("a-flood!", "b-1", "a-flood!", "c-1", "a-flood!");
    }

    @Test
    void aSourceWhoseMessagesAreCostlyGetsFewerTurns() {
        List.of("x-1", "y-1").forEach(message -> offer(STRANGER, message));
        offer("a-1", "b-1", "c-1", "d-1", "e-1");
        Turn<String> costly = backlog.poll();
        clock.addAndGet(3 * Backlog.USUAL_TURN.toNanos());
        backlog.done(costly);
        assertThat(drain()).containsExactly("a-1", "b-1", "c-1", "d-1", "y-1", "e-1");
    }

    @Test
    void whenFullItStillTakesEmergenciesAndQuietSources() {
        int senders = 0;
        while (offer(CORE, "radio" + senders)) {
            senders++;
        }
        assertThat(senders).isBetween(1, 1000);
        assertThat(offer(CORE, "late-1!")).isTrue();
        assertThat(offer(STRANGER, "other-1")).isTrue();
        assertThat(drain()).hasSize(senders + 2);
        assertThat(backlog.size()).isZero();
    }
}
